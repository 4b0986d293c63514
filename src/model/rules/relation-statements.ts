// Why-not statements for the rules that are written as a list of disciplines.
import { listOf } from '../common/wording.js';
import { relationsOf } from '../relations.js';
import type { Relation, Semester } from '../semester.js';
import type { Copying, Statement } from './rule.js';

/** Returns the relation as it is written in a .pahd file, without its weight. */
export function relationLine({ kind, members }: Relation): string {
  return `${kind} ${members.map(({ id }) => id).join(', ')}`;
}

/**
 * Returns a statement for each hard relation of a kind; a wish forbids nothing, so it has none.
 * Without `textFor`, the statement's text quotes the relation's line.
 */
export function relationStatements(
  semester: Semester,
  kind: Relation['kind'],
  textFor?: (names: string) => string,
): Statement[] {
  return relationsOf(semester, kind)
    .filter(({ weight }) => weight === undefined)
    .map(subject => ({
      kind,
      subject,
      text: textFor?.(listOf(subject.members.map(({ id }) => id))) ?? `"${relationLine(subject)}"`,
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
