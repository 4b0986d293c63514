import { t } from '@vscode/l10n';
import { suggest as findSuggestions, type Suggested } from '../../pipeline/solve/suggest.js';
import { decimal } from '../../model/common/wording.js';
import { Workspace } from '../../pipeline/load/project.js';
import { scoreFileOrBeside } from '../../pipeline/evaluate/score-file.js';
import { objectionToWriting, timetableFileText } from '../../pipeline/output/timetable-file.js';
import { writeWhole } from '../../pipeline/output/write.js';
import type { Diagnostic } from '../../protocol.js';
import { changesBetween, bareMoves, changesTexts } from '../../report/changes.js';
import {
  summaryOf,
  type Suggestions,
  type Suggestion,
  stepTitle,
} from '../../report/suggestions.js';
import { startWorkersEarly } from '../../solver/workers/run.js';
import { historyNote, detailsOn } from '../printing/history-note.js';
import { type Answer, shortPath } from '../output.js';
import { inTerminal } from '../terminal.js';
import { basename } from '../../platform/paths.js';

export interface SuggestFlags {
  moves?: number;
  time?: number;
  out?: string;
}

export function suggest(file: string, flags: SuggestFlags): Promise<Answer> {
  const endUnused = startWorkersEarly();
  return suggestFor(file, flags).finally(endUnused);
}

async function suggestFor(file: string, { moves, time, out }: SuggestFlags): Promise<Answer> {
  const workspace = Workspace.forReading();
  const { value: scored, diagnostics: ofFiles } = await scoreFileOrBeside(workspace, file);
  if (!scored) return refusal(ofFiles);
  const { project } = scored;
  const objection = out === undefined ? undefined : objectionToWriting(workspace, project, out);
  if (objection) return refusal([objection]);

  const { value: found, diagnostics: ofSearch } = await inTerminal(
    seconds => t`Looking for changes, ${decimal(seconds, 1)} s`,
    signal => findSuggestions(scored, { moves, seconds: time, signal }),
  );
  if (!found) return refusal([...ofFiles, ...ofSearch]);
  const { suggestions, stages } = found;
  const last = stages.at(-1)!;
  const unwritten =
    out === undefined
      ? undefined
      : writeWhole(out, timetableFileText(workspace, project, last, out));
  const changes = {
    ...changesBetween(project.semester, scored, last),
    since: basename(scored.file),
  };
  // Broken rules are only warnings here, since the first suggested step repairs them.
  const warnings = ofFiles.map(own => ({ ...own, severity: 'warning' as const }));
  return {
    isFailure: unwritten !== undefined,
    diagnostics: [...warnings, ...(unwritten ? [unwritten] : [])],
    notes: [historyNote(project), unwritten ? undefined : noteOnSaving(found, out)],
    details: () => detailsOn(project),
    json: {
      cost: stages[0].cost,
      penalty: stages[0].penalty,
      curriculum: project.history?.curriculum,
      steps: suggestions.steps.map((step, at) => ({
        moved: bareMoves(step),
        cost: stages[at + 1].cost,
        penalty: stages[at + 1].penalty,
        text: [...step.what, ...step.why].join(' '),
      })),
    },
    text: () => [
      summaryOf(suggestions),
      ...(suggestions.steps.length > 0 ? changesTexts(changes) : []),
      ...suggestions.steps.flatMap((step, at) => stepLines(suggestions, step, at)),
    ],
  };
}

function refusal(diagnostics: Diagnostic[]): Answer {
  return { isFailure: true, diagnostics, json: { cost: null, steps: [] } };
}

function stepLines(suggestions: Suggestions, step: Suggestion, at: number): string[] {
  return [
    '',
    stepTitle(suggestions, at),
    ...[...step.what, step.why.join(' ')].map(line => `  ${line}`),
  ];
}

function noteOnSaving({ suggestions }: Suggested, out?: string): string | undefined {
  if (out !== undefined) return t`Wrote ${shortPath(out)}.`;
  if (suggestions.steps.length === 0) return undefined;
  return t`To accept them, add --out and a file's name. To keep a class where it is, give it an "at".`;
}
