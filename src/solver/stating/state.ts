// From a semester and its costs to a problem of indexes, by the table of rules.
import {
  getOrCreate,
  indexBy,
  joinedBy,
  memoize,
  range,
  sum,
} from '../../model/common/collections.js';
import { surePairsOf, type Costs, type PairCost } from '../../model/costs/costs.js';
import type { Discipline, Semester } from '../../model/semester.js';
import { timesAtRisk } from '../../model/time/teaching-weeks.js';
import { blocksOf, timeCount } from '../../model/time/week.js';
import type { Choice, Pair, Problem, StatedConstraint } from '../problem/problem.js';
import { byClass } from '../problem/quota.js';
import type { Party, Terms } from '../rules/rule.js';
import { SOLVER_RULES } from '../rules/table.js';
import { Choices } from './choices.js';
import { measuredFrom, type Earlier } from './earlier.js';

type Ends = [number, number];

export function problemOf(semester: Semester, costs: Costs, earlier: Earlier = {}): Problem {
  const terms = Object.entries(SOLVER_RULES).map(([rule, own]) => ({
    rule,
    ...own.termsOf(semester),
  }));
  const classes = classesFrom(semester, terms);
  const classOf: number[] = [];
  for (const [id, members] of classes.entries())
    for (const { index } of members) classOf[index] = id;

  const sieves = terms.flatMap(({ allows }) => allows ?? []);
  const choices = new Choices(semester, earlier, (discipline, times) =>
    sieves.every(allows => allows(discipline, times)),
  );

  const sites = terms.flatMap(own => own.sites ?? []);
  const idOfSite = new Map<object, number>(sites.map((site, at) => [site, classes.length + at]));
  const siteTimes = range(sites.reduce((most, own) => Math.max(most, own.sites.length), 0)).map(
    site => [timeCount(semester.week) + site],
  );

  // A discipline whose times change during the term may clash with another at only some of them. A
  // fixed extra discipline at those times stands in for it.
  const standIns: Choice[][] = [];
  const standInAt = memoize((pattern: number) => {
    standIns.push([plainChoice(pattern)]);
    return classes.length + sites.length + standIns.length - 1;
  });
  const endsOf = ({ a, b }: { a: Party; b: Party }): Ends | undefined => {
    if (a.lessons === 0 || b.lessons === 0) return undefined;
    const times = timesAtRisk(a, b);
    if (!times) return [classOf[a.index], classOf[b.index]];
    if (times.length === 0) return undefined;
    const steady = a.weeksByTime ? b : a;
    return [classOf[steady.index], standInAt(choices.indexOf(times))];
  };

  const conflicts = terms
    .flatMap(own => own.conflicts ?? [])
    .map(endsOf)
    .filter(ends => ends !== undefined);
  const ownRivals = new Set(conflicts.filter(([a, b]) => a === b).map(([id]) => id));
  const choicesOfClasses = classes
    .map(members => choices.ofClass(members))
    .map((own, id) => (ownRivals.has(id) ? [] : own));
  const choicesOfSites = sites.map(own =>
    own.sites.map((_, site) => plainChoice(choices.indexOf(siteTimes[site]))),
  );
  const pairs = pairsOfClasses(semester, costs, endsOf);
  const stated = (kind: 'constraints' | 'tieBreaks', usualWeight?: number): StatedConstraint[] =>
    terms.flatMap(own =>
      (own[kind] ?? []).map(({ members, weight = usualWeight, data, isClash }) => ({
        rule: own.rule,
        members: members.map(member =>
          'index' in member ? classOf[member.index] : idOfSite.get(member)!,
        ),
        weight,
        data,
        isClash,
      })),
    );
  const confinements = terms.flatMap(own => own.confinements ?? []);
  const problem = {
    blocks: [...blocksOf(semester.week), ...siteTimes],
    patterns: choices.patterns,
    choices: [...choicesOfClasses, ...choicesOfSites, ...standIns],
    classOf,
    conflicts: withoutRepeats(conflicts.filter(([a, b]) => a !== b)),
    pairs: pairs.filter(({ a, b }) => a !== b),
    constant: sum(pairs.filter(({ a, b }) => a === b).map(pair => pair.cost)),
    capacities: terms
      .flatMap(own => own.capacities ?? [])
      .map(capacity => byClass(capacity, classOf)),
    confinements: ifAny(confinements.map(confinement => byClass(confinement, classOf))),
    constraints: ifAny(stated('constraints')),
    tieBreaks: ifAny(stated('tieBreaks', 1)),
    roomDemand: terms.find(own => own.roomDemand)?.roomDemand,
    sites: ifAny(sites.map(site => ({ ...site, id: idOfSite.get(site)! }))),
    allowedMoves: 0,
    isSample: choices.isSample || undefined,
  };
  return measuredFrom(problem, semester, earlier);
}

function plainChoice(pattern: number): Choice {
  return { pattern, overflow: 0, moves: 0, dislike: 0 };
}

function ifAny<T>(values: T[]): T[] | undefined {
  return values.length > 0 ? values : undefined;
}

function classesFrom({ disciplines }: Semester, terms: Terms<unknown>[]): Discipline[][] {
  const groups = terms.flatMap(({ classes }) => classes ?? []);
  const groupsWith = indexBy(groups, members => members);
  return joinedBy(disciplines, discipline => groupsWith.get(discipline) ?? []);
}

function withoutRepeats(conflicts: Ends[]): Ends[] {
  const keyOf = (ends: Ends): string => ends.toSorted((a, b) => a - b).join();
  return [...new Map(conflicts.map(ends => [keyOf(ends), ends])).values()];
}

function pairsOfClasses(
  semester: Semester,
  costs: Costs,
  endsOf: (pair: PairCost) => Ends | undefined,
): Pair[] {
  const pairs = new Map<string, Pair>();
  for (const pairCost of surePairsOf(costs)) {
    const { cost, shares } = pairCost;
    const ends = endsOf(pairCost);
    if (!ends) continue;
    const [a, b] = ends.sort((x, y) => x - y);
    const pair = getOrCreate(pairs, `${a} ${b}`, (): Pair => ({ a, b, cost: 0, shares: [] }));
    pair.cost += cost;
    pair.shares = totalsOf([
      ...pair.shares,
      ...[...shares].map(([course, share]): [number, number] => [
        semester.courses.indexOf(course),
        share,
      ]),
    ]);
  }
  return [...pairs.values()];
}

function totalsOf(amounts: [number, number][]): [number, number][] {
  const totals = new Map<number, number>();
  for (const [key, amount] of amounts) totals.set(key, (totals.get(key) ?? 0) + amount);
  return [...totals];
}
