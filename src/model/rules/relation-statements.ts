// For why-not: the rules that are written as a list of disciplines.
import { listOf } from '../common/wording.js';
import { relationsOf } from '../relations.js';
import type { Relation, Semester } from '../semester.js';
import type { Copying, Statement } from './rule.js';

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
