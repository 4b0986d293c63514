// The commands that start from a timetable.
import { t } from '@vscode/l10n';
import { once } from '../../model/common/collections.js';
import { isError } from '../../pipeline/load/diagnostics.js';
import { Workspace } from '../../pipeline/load/project.js';
import { publish, type Publication } from '../../pipeline/output/publish.js';
import { scoreFile } from '../../pipeline/evaluate/score-file.js';
import { worthOf } from '../../pipeline/evaluate/worth.js';
import { comparisonOf, comparisonRows } from '../../report/comparison.js';
import { figuresJson, NO_FIGURES } from '../printing/figures.js';
import { detailsOn, historyNote } from '../printing/history-note.js';
import { shortPath, type Answer } from '../output.js';
import { takingsOf, takingsText, type SectioningFlags } from '../printing/sectioning.js';
import { aligned, changesLines, figuresText, gridsText } from '../printing/tables.js';
import { headlineLines, worthDetails } from '../printing/worth.js';
import { basename } from '../../platform/paths.js';

export async function score(file: string, flags: SectioningFlags = {}): Promise<Answer> {
  const { value, diagnostics } = await scoreFile(Workspace.forReading(), file);
  if (!value)
    return {
      isFailure: true,
      diagnostics,
      json: { ...NO_FIGURES, violations: [] },
    };
  const { project, report, timetable } = value;
  const sectioning = flags.sectioning ? takingsOf(project.costs, timetable) : undefined;
  const worth = once(() => worthOf(value));
  return {
    isFailure: report.violations.length > 0,
    diagnostics,
    notes: [historyNote(project)],
    details: () => [...detailsOn(project), ...worthDetails(worth())],
    json: {
      ...figuresJson(report),
      violations: report.violations,
      history: report.history ?? null,
      sectioning,
      worth: worth(),
    },
    text: () => [
      ...changesLines(report),
      ...gridsText(report),
      ...takingsText(sectioning),
      ...figuresText(report),
      ...headlineLines(worth()),
    ],
  };
}

export async function compare(files: [string, string]): Promise<Answer> {
  const workspace = Workspace.forReading();
  const [a, b] = [await scoreFile(workspace, files[0]), await scoreFile(workspace, files[1])];
  const diagnostics = [
    ...new Map(
      [...a.diagnostics, ...b.diagnostics].map(diagnostic => [
        JSON.stringify(diagnostic),
        diagnostic,
      ]),
    ).values(),
  ];
  if (!a.value || !b.value)
    return { isFailure: true, diagnostics, json: { a: null, b: null, saved: null, moved: [] } };
  const [first, second] =
    basename(files[0]) === basename(files[1]) ? files : files.map(file => basename(file));
  const comparison = comparisonOf([first, a.value.report], [second, b.value.report]);
  const { moved } = comparison;
  return {
    isFailure: diagnostics.some(isError),
    diagnostics,
    notes: [
      a.value.project.file === b.value.project.file
        ? undefined
        : t`These are timetables of different semesters, and each is scored against its own.`,
    ],
    json: comparison,
    text: () => [
      ...aligned(comparisonRows(comparison)),
      '',
      ...(moved.length === 0
        ? [t`Nothing moved.`]
        : aligned([
            [t`Moved (${moved.length})`, t`From`, t`To`],
            ...moved.map(({ discipline, from, to }) => [discipline, from || '-', to || '-']),
          ])),
    ],
  };
}

/**
 * Exports a timetable. One that breaks a rule is still written, since it may be a draft, but the
 * command fails.
 */
export async function exportTimetable(
  file: string,
  publication: Publication,
  onLackOfDates?: () => never,
): Promise<Answer> {
  const { value: scored, diagnostics: ofTimetable } = await scoreFile(Workspace.forReading(), file);
  const hasDates = (publication.from && publication.to) ?? scored?.project.semester.calendar?.from;
  if (scored && !hasDates) onLackOfDates?.();
  const { value: written = [], diagnostics: ofExport } = scored
    ? await publish(scored, publication)
    : { diagnostics: [] };
  const [files, diagnostics] = [written.map(shortPath), [...ofTimetable, ...ofExport]];
  return {
    isFailure: diagnostics.some(isError),
    diagnostics,
    json: { files },
    text: () => files.map(path => t`Wrote ${path}.`),
  };
}
