// The thesis's kind of model, with our rules: a binary variable for each legal pattern, and one for
// each pair that may clash.
import { getOrCreate, range, unique } from '../src/model/common/collections.js';
import { clash } from '../src/model/time/week.js';
import { cliqueCover } from '../src/solver/base/cliques.js';
import type { Problem } from '../src/solver/problem/problem.js';

interface Row {
  terms: [variable: string, coefficient: number][];
  sense: '=' | '<=';
  value: number;
}

export interface DirectModel {
  objective: Row['terms'];
  rows: Row[];
  binaries: string[];
}

/**
 * For a semester that needs no overflow, as the simulated ones do. Its cost leaves out
 * `problem.constant`.
 */
export function directModel({
  choices,
  patterns,
  conflicts,
  pairs,
  capacities,
}: Problem): DirectModel {
  const rows: Row[] = [];
  const atTime = choices.map(() => new Map<number, Row['terms']>());
  const binaries = choices.flatMap((own, discipline) => {
    const names = own
      .filter(({ overflow }) => overflow === 0)
      .map(({ pattern }) => {
        for (const time of patterns[pattern])
          getOrCreate(atTime[discipline], time, (): Row['terms'] => []).push([
            `x${discipline}_${pattern}`,
            1,
          ]);
        return `x${discipline}_${pattern}`;
      });
    rows.push({ terms: names.map(name => [name, 1]), sense: '=', value: 1 });
    return names;
  });
  const timesOf = (disciplines: number[]): number[] =>
    unique(disciplines.flatMap(discipline => [...atTime[discipline].keys()]));
  const limit = (needs: [number, number][], value: number): void => {
    for (const time of timesOf(needs.map(([discipline]) => discipline))) {
      rows.push({
        terms: needs.flatMap(([discipline, amount]) =>
          (atTime[discipline].get(time) ?? []).map(([name]): [string, number] => [name, amount]),
        ),
        sense: '<=',
        value,
      });
    }
  };

  const rivals = range(choices.length).map(() => new Set<number>());
  for (const pair of conflicts) for (const [a, b] of [pair, pair.toReversed()]) rivals[a].add(b);
  for (const clique of cliqueCover(rivals))
    limit(
      clique.map(member => [member, 1]),
      1,
    );
  for (const capacity of capacities) limit(capacity.needs, capacity.limit);

  const costly = pairs.filter(({ a, b }) => !rivals[a].has(b) && clash(timesOf([a]), timesOf([b])));
  for (const { a, b } of costly) {
    // The two times of a slot would give the same row twice.
    const distinct = new Map(
      [...atTime[a]]
        .filter(([time]) => atTime[b].has(time))
        .map(([time, terms]) => [...terms, ...atTime[b].get(time)!])
        .map(terms => [terms.join(), terms]),
    );
    for (const terms of distinct.values())
      rows.push({ terms: [...terms, [`y${a}_${b}`, -1]], sense: '<=', value: 1 });
  }
  return { objective: costly.map(({ a, b, cost }) => [`y${a}_${b}`, cost]), rows, binaries };
}

/** In the LP format, which HiGHS reads. */
export function lpText({ objective, rows, binaries }: DirectModel): string {
  const total = (terms: Row['terms']): string =>
    terms
      .map(
        ([name, coefficient]) => `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${name}`,
      )
      .join('\n ');
  return [
    'Minimize',
    ` cost: ${total(objective)}`,
    'Subject To',
    ...rows.map(
      ({ terms, sense, value }, index) => ` r${index}: ${total(terms)} ${sense} ${value}`,
    ),
    'Binary',
    ...binaries,
    'End',
  ].join('\n');
}
