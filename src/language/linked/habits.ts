// Derives the semester's habits from the timetable that its `habits` line names.
import { t } from '@vscode/l10n';
import { AstUtils, type LangiumCoreServices, type ParseResult, type URI } from 'langium';
import { error, warning, type Finding } from '../validation/finding.js';
import * as ast from '../generated/ast.js';
import { DataError } from '../../tables/problem.js';
import { listOf } from '../../model/common/wording.js';
import { addHabits } from '../../model/habits.js';
import type { Times } from '../../model/time/week.js';
import { resolvePath } from '../workspace/file-system.js';
import { entriesOf, placementFrom } from '../lowering/timetable.js';
import { timesFrom } from '../lowering/week.js';
import type { LoweredSemester } from '../lowering/lowered.js';
import { recoveryOf } from '../parsing/parser.js';

export function habitsUri(node: ast.Habits): URI {
  return resolvePath(AstUtils.getDocument(node), node.path);
}

/** Adds the habits to the semester, and returns the findings about their file. */
export function linkHabits(
  node: ast.Habits,
  lowered: LoweredSemester,
  services: LangiumCoreServices,
): Finding[] {
  const { semester, nodeOf } = lowered;
  const place = { node, property: 'path' };
  const parsed = parsedFile(habitsUri(node), services);
  if (!parsed) {
    const message = t`There is no timetable "${node.path}" that can be read. Correct the path, or delete this line to solve without habits.`;
    return [error('file/missing', message, place)];
  }
  const isWhole = recoveryOf(parsed).mistakes.length === 0;
  const written = isWhole ? parsed.value.declarations.find(ast.isTimetable) : undefined;
  const entries = written?.entries ?? [];
  const timesOf = (entry: ast.Entry): Times | undefined =>
    timesFrom(semester.week, entry.at.places);
  const unread = entries.filter(entry => !timesOf(entry));
  if (!written || unread.length === entries.length) {
    const message = t`No line of "${node.path}" can be read as a timetable in this week. Correct that file, or delete this line.`;
    return [error('habits/unreadable', message, place)];
  }

  const known = new Set(entriesOf(semester, written).values());
  const others = entries.filter(entry => !known.has(entry)).map(entry => timesOf(entry) ?? []);
  addHabits(semester, placementFrom(semester, written).timetable, others);
  semester.habits = { file: node.path };
  for (const habit of [semester.habits, ...semester.limits!.filter(({ isHabit }) => isHabit)])
    nodeOf.set(habit, node);
  if (unread.length === 0) return [];
  const names = listOf(
    unread.map(({ target }) => `${target.turma.$refText}.${target.discipline.$refText}`),
  );
  const message = t`The times of ${names} in "${node.path}" are not in this week, so they count for no habit. Correct them there.`;
  return [warning('habits/outside-week', message, place)];
}

/**
 * Returns the parsed timetable file, whose names are then matched as text. The semester cannot
 * import that file, because the file imports the semester.
 */
function parsedFile(
  uri: URI,
  { shared, parser }: LangiumCoreServices,
): ParseResult<ast.File> | undefined {
  const loaded = shared.workspace.LangiumDocuments.getDocument(uri);
  if (loaded) return loaded.parseResult as ParseResult<ast.File>;
  try {
    return parser.LangiumParser.parse(shared.workspace.FileSystemProvider.readFileSync(uri));
  } catch (cause) {
    if (cause instanceof DataError) return undefined;
    throw cause;
  }
}
