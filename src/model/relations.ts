// The relations that the user wrote, and the classes that `together` makes of disciplines.
import { indexBy, joinedBy } from './common/collections.js';
import type { Discipline, Relation, Semester } from './semester.js';

export function relationsOf({ relations }: Semester, kind: Relation['kind']): Relation[] {
  return relations.filter(relation => relation.kind === kind);
}

/** Returns, for each discipline, the relations of one kind that name it. */
export function relationsBy(
  semester: Semester,
  kind: Relation['kind'],
): Map<Discipline, Relation[]> {
  return indexBy(relationsOf(semester, kind), ({ members }) => members);
}

/**
 * Partitions the disciplines into classes, in declaration order. Disciplines joined by `together`
 * share a class.
 */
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
