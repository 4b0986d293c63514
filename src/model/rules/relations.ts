// What the rules that are written as a list of disciplines have in common.
import { indexBy } from '../common/collections.js';
import { listOf } from '../common/wording.js';
import type { Discipline, Relation, Semester } from '../semester.js';
import type { Copying, Statement } from './rule.js';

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

export function relationStatements(
  semester: Semester,
  kind: Relation['kind'],
  textFor: (names: string) => string,
): Statement[] {
  return relationsOf(semester, kind).map(subject => ({
    kind,
    subject,
    text: textFor(listOf(subject.members.map(({ id }) => id))),
  }));
}

export function deleteRelations(
  { original, copy, copyOf, isKept }: Copying,
  kind: Relation['kind'],
): void {
  const unkept = relationsOf(original, kind).filter(relation => !isKept(kind, relation));
  const gone = new Set(unkept.map(copyOf));
  copy.relations = copy.relations.filter(relation => !gone.has(relation));
}
