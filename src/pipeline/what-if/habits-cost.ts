// Measures what a semester's habits cost, by comparing short solves with and without them.
import { t } from '@vscode/l10n';
import { AstUtils } from 'langium';
import { decimal } from '../../model/common/wording.js';
import { objectiveOf } from '../../report/texts/sentences.js';
import { type Costed, costed } from '../load/costing.js';
import { withRoomsOf } from '../load/starting-timetables.js';
import type { Scored } from '../evaluate/score-file.js';
import { solve, type SolveOptions } from '../solve/solve.js';

const MOST_SECONDS_EACH = 8;

export async function whatHabitsCost(
  scored: Scored,
  options: Pick<SolveOptions, 'signal'>,
): Promise<string> {
  const { project } = scored;
  const { figure } = project.settings;
  const seconds = Math.min(MOST_SECONDS_EACH, project.settings.seconds);
  const free = await withoutHabits(scored);
  if (!free) return t`The semester has no habits.`;
  const kept = await solve(project, { ...options, seconds, saved: scored });
  // The solve without habits starts from the best timetable with them, so it never does worse.
  const freed = await solve(free, {
    ...options,
    seconds,
    saved: kept.result && withRoomsOf(free, kept.result),
  });
  if (!freed.result) return freed.note!;
  if (!kept.result) return t`A timetable was found without the habits, and none with them.`;

  const [within, without] = [kept.result, freed.result].map(({ report }) =>
    objectiveOf(report, figure),
  );
  const name = figure === 'cost' ? t`The cost` : t`The count of options lost`;
  const fact =
    without < within
      ? t`${name} can fall to ${decimal(within, 2)} with the habits, and to ${decimal(without, 2)} without them.`
      : t`The habits cost nothing: with or without them, the best reaches ${decimal(within, 2)}.`;
  const areProved = kept.status === 'optimal' && freed.status === 'optimal';
  return areProved ? fact : `${fact} ${t`That is the best found in ${seconds} s.`}`;
}

/** Returns the project as it would be with the `habits` line deleted. */
async function withoutHabits({ project, workspace }: Scored): Promise<Costed | undefined> {
  const { habits } = project.semester;
  const line = habits && project.nodeOf.get(habits)!;
  if (!line) return undefined;
  const { uri, textDocument } = AstUtils.getDocument(line);
  const { offset, end } = line.$cstNode!;
  const text = textDocument.getText();
  const file = { path: uri.fsPath, text: text.slice(0, offset) + text.slice(end) };
  return costed(await workspace.with([file]).project(project.file)).value;
}
