// Copies a semester with only some of its statements, to find a set of them that cannot all hold.
import { getOrCreate, groupBy } from '../common/collections.js';
import type { Copying, Statement } from '../rules/rule.js';
import { RULES } from '../rules/table.js';
import type { Semester } from '../semester.js';

/**
 * Returns a copy with only the `kept` statements. Some statements also permit something, as `at`
 * permits unusual times. The copy keeps those permissions, so that dropping a statement never makes
 * a legal timetable illegal. The search for a minimal conflicting set relies on that.
 */
export function withOnly(semester: Semester, kept: Statement[]): Semester {
  return loosened(semester, kept);
}

/**
 * Returns the semester with only the `kept` statements, after the user deletes `deleted` from the
 * text. Unlike `withOnly`, it also loses what `deleted` permitted.
 */
export function afterDeleting(semester: Semester, kept: Statement[], deleted: Statement): Semester {
  const others = kept.filter(statement => statement !== deleted);
  return loosened(semester, others, deleted);
}

function loosened(original: Semester, kept: Statement[], deleted?: Statement): Semester {
  const keptAbout = groupBy(kept, ({ subject }) => subject);
  const isKept: Copying['isKept'] = (kind, subject, object) =>
    (keptAbout.get(subject) ?? []).some(
      statement => statement.kind === kind && statement.object === object,
    );
  const copying = { original, ...copyOfAll(original), isKept, deleted };
  for (const rule of Object.values(RULES)) rule.deleteStatements?.(copying);
  for (const rule of Object.values(RULES)) rule.keepPermissions?.(copying);
  return copying.copy;
}

/**
 * Copies the semester. Shifts and courses are shared with the original, so that their cached
 * meeting patterns are not listed again.
 */
function copyOfAll(original: Semester): Pick<Copying, 'copy' | 'copyOf'> {
  const copies = new Map<object, object>();
  const copyOf = <T extends object>(thing: T): T =>
    getOrCreate(copies, thing, () => ({ ...thing })) as T;
  const copy: Semester = {
    ...original,
    week: copyOf(original.week),
    turmas: original.turmas.map(copyOf),
    teachers: original.teachers.map(copyOf),
    rooms: original.rooms.map(copyOf),
    relations: original.relations.map(copyOf),
    disciplines: original.disciplines.map(copyOf),
  };
  for (const relation of copy.relations) relation.members = relation.members.map(copyOf);
  for (const discipline of copy.disciplines) {
    discipline.turma = copyOf(discipline.turma);
    discipline.requiredFor = discipline.requiredFor.map(copyOf);
    discipline.optionalFor = discipline.optionalFor.map(copyOf);
    discipline.teachers = discipline.teachers.map(copyOf);
    discipline.mayOverlap = discipline.mayOverlap.map(copyOf);
    discipline.rooms = discipline.rooms?.map(copyOf);
  }
  return { copy, copyOf };
}
