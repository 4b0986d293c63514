// Relations between the times of two disciplines, and the wishes about one or two.
import { wishedApart } from '../../model/rules/kinds/apart.js';
import { avoidingClasses } from '../../model/rules/kinds/avoid.js';
import { orderedPairsOf, ORDERS } from '../../model/rules/kinds/order.js';
import type { OrderKind } from '../../model/semester.js';
import type { Lessons } from '../../model/time/lessons.js';
import { timesAtRisk } from '../../model/time/teaching-weeks.js';
import { clash, type Times, type Week } from '../../model/time/week.js';
import { PROBLEM_SIZE } from '../parameters/solving.js';
import { lessonsIn, recounting, shapeOf, type SolverRule } from './rule.js';

/** Returns the tally and lower bound of a rule on two disciplines, which is missed by 0 or 1. */
function onPairs<Data>(
  holds: (data: Data, a: Times, b: Times) => boolean,
): Omit<SolverRule<Data>, 'termsOf'> {
  return {
    tallyOf: (data, start) => recounting(start, times => Number(!holds(data, times[0], times[1]))),
    leastWithin(data, [ofA, ofB]) {
      if (ofA.length * ofB.length > PROBLEM_SIZE.maxPatternPairs) return 0;
      return Number(!ofA.some(a => ofB.some(b => holds(data, a, b))));
    },
  };
}

interface Order {
  week: Week;
  kind: OrderKind;
  a: Lessons;
  b: Lessons;
}

export const order: SolverRule<Order> = {
  termsOf(semester) {
    const pairs = orderedPairsOf(semester);
    const mustDiffer = pairs.filter(
      ({ relation, kind }) => relation.weight === undefined && kind === 'different days',
    );
    return {
      constraints: pairs.map(({ relation: { weight }, kind, a, b }) => ({
        members: [a, b],
        weight,
        data: { week: semester.week, kind, a: shapeOf(a), b: shapeOf(b) },
      })),
      conflicts: mustDiffer.map(({ a, b }) => ({ a, b })),
    };
  },
  ...onPairs<Order>(({ week, kind, a, b }, ofA, ofB) =>
    ORDERS[kind](week, lessonsIn(week, a, ofA), lessonsIn(week, b, ofB)),
  ),
};

/** A wish that two disciplines not clash. Its data is the times at risk, or undefined for all. */
export const ratherApart: SolverRule<Times | undefined> = {
  termsOf: semester => ({
    constraints: wishedApart(semester).map(({ relation: { weight }, a, b }) => {
      const data = timesAtRisk(a, b);
      return { members: [a, b], weight, data, isClash: !data };
    }),
  }),
  ...onPairs<Times | undefined>(
    (atRisk, a, b) => !clash(atRisk?.filter(time => a.includes(time)) ?? a, b),
  ),
};

interface Avoided {
  week: Week;
  times: Times;
  shape: Lessons;
}

function lessonsAvoided({ week, times, shape }: Avoided, place: Times): number {
  return lessonsIn(week, shape, place).filter(lesson => clash(lesson, times)).length;
}

export const avoid: SolverRule<Avoided> = {
  termsOf: semester => ({
    constraints: avoidingClasses(semester).map(({ avoidance: { weight, times }, discipline }) => ({
      members: [discipline],
      weight,
      data: { week: semester.week, times, shape: shapeOf(discipline) },
    })),
  }),
  tallyOf: (data, start) => recounting(start, ([place]) => lessonsAvoided(data, place)),
  leastWithin: (data, [places]) =>
    places.reduce((least, place) => Math.min(least, lessonsAvoided(data, place)), Infinity),
};
