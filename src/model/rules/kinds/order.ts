// Relations between the times of two disciplines: their order, their days and their hours.
import { t } from '@vscode/l10n';
import { pairsOf } from '../../common/collections.js';
import type { Discipline, OrderKind, Relation, Semester, Timetable } from '../../semester.js';
import { lessonNames, lessonsAt, runsInto } from '../../time/lessons.js';
import { dayOf, periodOf, type Times, type Week } from '../../time/week.js';
import { deleteRelations, relationLine, relationStatements } from '../relation-statements.js';
import type { Rule, Violation } from '../rule.js';
import { breachOf } from '../wishes.js';

/** Whether two disciplines satisfy a relation. Each is given as its lessons, in order. */
type Meaning = (week: Week, a: Times[], b: Times[]) => boolean;

const follows = (week: Week, first: Times, second: Times): boolean =>
  runsInto(week, first.at(-1)!, second[0]);
const shareADay = (week: Week, a: Times, b: Times): boolean =>
  dayOf(week, a[0]) === dayOf(week, b[0]);

/**
 * Builds a relation that holds if every lesson of the discipline with fewer lessons matches some
 * lesson of the other. With as many lessons each, that must hold both ways.
 */
const matched =
  (matches: typeof follows): Meaning =>
  (week, a, b) =>
    (a.length > b.length || a.every(x => b.some(y => matches(week, x, y)))) &&
    (b.length > a.length || b.every(y => a.some(x => matches(week, x, y))));

export const ORDERS: Record<OrderKind, Meaning> = {
  before: (_, [a], [b]) => a.at(-1)! < b[0],
  consecutive: matched(follows),
  'not consecutive': (week, a, b) =>
    !a.some(x => b.some(y => follows(week, x, y) || follows(week, y, x))),
  'same day': matched(shareADay),
  'different days': (week, a, b) => !a.some(x => b.some(y => shareADay(week, x, y))),
  'same hour': (week, a, b) =>
    a.every(x => b.every(y => periodOf(week, x[0]) === periodOf(week, y[0]))),
};

const KINDS = Object.keys(ORDERS) as OrderKind[];

export const order: Rule = {
  constraints: semester =>
    orderedPairsOf(semester).map(pair => ({
      disciplines: [pair.a, pair.b],
      weight: pair.relation.weight,
      violationsIn: timetable => pairMustKeepItsOrder(semester.week, pair, timetable),
    })),

  statements: semester => KINDS.flatMap(kind => relationStatements(semester, kind)),

  deleteStatements(copying) {
    for (const kind of KINDS) deleteRelations(copying, kind);
  },
};

export interface OrderedPair {
  relation: Relation;
  kind: OrderKind;
  a: Discipline;
  b: Discipline;
}

/**
 * Expands the relations into pairs. `before` and `consecutive` hold from each member to the next,
 * and the other kinds between every two members.
 */
export function orderedPairsOf({ relations }: Semester): OrderedPair[] {
  return relations.flatMap(relation => {
    const kind = KINDS.find(own => own === relation.kind);
    if (!kind) return [];
    const members = relation.members.filter(({ lessons }) => lessons > 0);
    const isChain = kind === 'before' || kind === 'consecutive';
    const pairs = isChain
      ? members.slice(1).map((next, at) => [members[at], next])
      : [...pairsOf(members)];
    return pairs.map(([a, b]) => ({ relation, kind, a, b }));
  });
}

export function keepsItsOrder(
  week: Week,
  { kind, a, b }: OrderedPair,
  timesOfA: Times,
  timesOfB: Times,
): boolean {
  return ORDERS[kind](week, lessonsAt(week, a, timesOfA), lessonsAt(week, b, timesOfB));
}

function pairMustKeepItsOrder(week: Week, pair: OrderedPair, timetable: Timetable): Violation[] {
  const { relation, a, b } = pair;
  const [timesOfA, timesOfB] = [timetable[a.index], timetable[b.index]];
  if (
    timesOfA.length === 0 ||
    timesOfB.length === 0 ||
    keepsItsOrder(week, pair, timesOfA, timesOfB)
  )
    return [];
  const fact = t`${a.id} is at ${lessonNames(week, a, timesOfA)} and ${b.id} at ${lessonNames(week, b, timesOfB)}`;
  return [breachOf(relation, 'rule/order', fact, relationLine(relation), [b, a])];
}
