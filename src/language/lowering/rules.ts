// Converts relations, limits, travel and wishes from syntax tree to model. Anything that a check
// reports as an error is left out.
import type { AstNode, LangiumDocument } from 'langium';
import { unique } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import type { Avoidance, Limit, Person, Relation, Teacher, Travel } from '../../model/semester.js';
import { LIMIT_KINDS, type LimitKind } from '../../model/time/limit-kinds.js';
import { unionOf } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { declarationsIn } from '../scoping/imports.js';
import { timesWhen } from './when.js';
import type { LoweredSemester } from './lowered.js';
import { numberOf } from '../parsing/lexing.js';

/** These relations state facts, so a weight cannot turn them into wishes. */
export const NEVER_A_WISH: Relation['kind'][] = ['together', 'overlap', 'share'];

export function relationKindOf({ words }: ast.Relation): Relation['kind'] {
  return words.join(' ') as Relation['kind'];
}

/** Returns the kind of limit that the words spell, whether they are singular or plural. */
export function limitKindOf({ words }: ast.Limit): LimitKind | undefined {
  const singular = (text: string): string => text.replaceAll(/s\b/g, '');
  return LIMIT_KINDS.find(kind => singular(kind) === singular(words.join(' ')));
}

function weightOf({ weight }: { weight?: ast.Weight }): number | undefined {
  return weight && numberOf(weight.value);
}

/** Returns a building's name as its first room spells it. Matching ignores case and accents. */
export function buildingNamed(name: string, documents: LangiumDocument[]): string | undefined {
  const written = declarationsIn(documents, ast.isRoom).flatMap(({ clauses }) =>
    clauses.filter(ast.isBuilding),
  );
  return written.find(({ value }) => fold(value).trim() === fold(name).trim())?.value;
}

export function addRules(lowered: LoweredSemester, documents: LangiumDocument[]): void {
  const { semester, nodeOf } = lowered;
  const people = new Map(
    [...semester.teachers, ...semester.turmas].map(who => [nodeOf.get(who), who]),
  );
  function lowerAll<Node extends AstNode, Rule extends object>(
    nodes: Node[],
    lower: (node: Node) => Rule[],
  ): Rule[] {
    return nodes.flatMap(node => {
      const rules = lower(node);
      for (const rule of rules) nodeOf.set(rule, node);
      return rules;
    });
  }
  const limits = declarationsIn(documents, ast.isRules).flatMap(node => node.limits);
  const avoids = declarationsIn(documents, ast.isTeacher).flatMap(({ clauses }) =>
    clauses.filter(ast.isAvoid),
  );
  semester.relations = lowerAll(declarationsIn(documents, ast.isRelation), node => [
    relationFrom(node, lowered),
  ]);
  semester.limits = lowerAll(limits, node => limitsFrom(node, lowered, people));
  semester.travels = lowerAll(declarationsIn(documents, ast.isTravel), node =>
    travelFrom(node, documents),
  );
  semester.avoidances = lowerAll(
    avoids.filter(({ weight }) => weight),
    (node): Avoidance[] => [
      {
        teacher: people.get(node.$container) as Teacher,
        times: timesWhen(semester.week, [node]),
        weight: weightOf(node),
      },
    ],
  );
}

function relationFrom(node: ast.Relation, { disciplineOf }: LoweredSemester): Relation {
  const kind = relationKindOf(node);
  const members = unique(
    node.members.flatMap(({ discipline }) => disciplineOf.get(discipline.ref) ?? []),
  );
  if (kind === 'overlap')
    for (const member of members)
      member.mayOverlap.push(...members.filter(other => other !== member));
  return { kind, members, weight: NEVER_A_WISH.includes(kind) ? undefined : weightOf(node) };
}

function limitsFrom(
  node: ast.Limit,
  { semester }: LoweredSemester,
  people: Map<AstNode | undefined, Person>,
): Limit[] {
  const { week } = semester;
  const { everyone, teachers, turmas } = node.$container;
  const kind = limitKindOf(node);
  const shifts = week.shifts.filter(({ name }) =>
    node.shifts.some(({ $refText }) => $refText === name),
  );
  if (!kind || shifts.length < unique(node.shifts.map(({ $refText }) => $refText)).length)
    return [];
  const named = unique([...teachers, ...turmas].flatMap(({ ref }) => people.get(ref) ?? []));
  const shift = shifts.length > 0 ? unionOf(week, shifts) : undefined;
  return (everyone ? semester[everyone] : named).map(who => ({
    who,
    kind,
    value: numberOf(node.value),
    shift,
    weight: weightOf(node),
  }));
}

function travelFrom(node: ast.Travel, documents: LangiumDocument[]): Travel[] {
  const [from, to] = node.buildings.map(name => buildingNamed(name, documents));
  if (from === undefined || to === undefined || from === to) return [];
  return [{ buildings: [from, to], minutes: numberOf(node.value), weight: weightOf(node) }];
}
