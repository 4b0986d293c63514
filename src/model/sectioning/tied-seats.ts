// Seats for a code whose sections are tied. One student's move then changes several sections at
// once, so augmenting paths can miss an assignment that seats everyone. An integer program is
// exact.
import { solve, type Constraint } from 'yalps';
import { getOrCreate, sum } from '../common/collections.js';
import type { Demand, Seated } from './enrolment.js';

const HALVINGS = 40;

/**
 * Grows all the `units` in proportion until everyone fits, and then shrinks each, in the order
 * given, as far as everyone still fits. `start` has the seats before any growth.
 */
export function withLeastGrowth(
  demands: Demand[],
  units: number[][],
  sizes: number[],
  start: number[],
): Seated {
  const known = new Map<string, Seated['counts'] | undefined>();
  const countsWithin = (seats: number[]): Seated['counts'] | undefined =>
    getOrCreate(known, seats.join(), () => everyoneSeated(demands, seats));

  function leastFor(sections: number[], others: number[]): number[] {
    const grownBy = (factor: number): number[] =>
      others.map((seats, section) =>
        sections.includes(section) && seats < Infinity
          ? Math.max(start[section], Math.ceil(sizes[section] * factor))
          : seats,
      );
    let tooLittle = 0;
    let enough = sum(demands.map(({ students }) => students));
    for (let halving = 0; halving < HALVINGS; halving++) {
      const factor = (tooLittle + enough) / 2;
      if (countsWithin(grownBy(factor))) enough = factor;
      else tooLittle = factor;
    }
    return grownBy(enough);
  }

  let seats = leastFor(units.flat(), start);
  for (const unit of units) seats = leastFor(unit, seats);
  return { seats, counts: countsWithin(seats)! };
}

/**
 * Returns, for each demand, how many students take each way. Undefined if the seats do not suffice.
 */
function everyoneSeated(demands: Demand[], seats: number[]): Seated['counts'] | undefined {
  const constraints = new Map<string, Constraint>();
  const variables = new Map<string, [string, number][]>();
  for (const [demand, { students, ways }] of demands.entries()) {
    constraints.set(`demand ${demand}`, { equal: students });
    for (const [way, sections] of ways.entries()) {
      const limited = sections.filter(section => seats[section] < Infinity);
      for (const section of limited) constraints.set(`section ${section}`, { max: seats[section] });
      const rows = [`demand ${demand}`, ...limited.map(section => `section ${section}`)];
      variables.set(
        `${demand} ${way}`,
        rows.map(row => [row, 1]),
      );
    }
  }
  const solution = solve({ constraints, variables, integers: true });
  if (solution.status !== 'optimal') return undefined;
  const takers = new Map(solution.variables);
  return demands.map(({ ways }, demand) =>
    ways.map((_, way) => Math.round(takers.get(`${demand} ${way}`) ?? 0)),
  );
}
