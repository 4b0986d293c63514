// The relations that the user wrote, and the classes that `together` makes of disciplines.
import { indexBy, joinedBy } from './common/collections.js';
import type { Discipline, Relation, Semester } from './semester.js';

export function relationsOf({ relations }: Semester, kind: Relation['kind']): Relation[] {
  return relations.filter(relation => relation.kind === kind);
}

/** The relations of one kind that name each discipline. */
export function relationsBy(
  semester: Semester,
  kind: Relation['kind'],
): Map<Discipline, Relation[]> {
  return indexBy(relationsOf(semester, kind), ({ members }) => members);
}

/** Every discipline is in one class, in declaration order; those joined by `together` share theirs. */
export function classesOf(semester: Semester): Discipline[][] {
  const joining = relationsBy(semester, 'together');
  return joinedBy(semester.disciplines, discipline => joining.get(discipline) ?? []);
}

export function classmatesOf(semester: Semester): Discipline[][] {
  const classmates: Discipline[][] = [];
  for (const members of classesOf(semester))
    for (const member of members)
      classmates[member.index] = members.filter(other => other !== member);
  return classmates;
}
