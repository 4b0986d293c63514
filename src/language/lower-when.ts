import { range, unique } from '../model/collections.js';
import { timeAt, type Times, type Week } from '../model/week.js';
import type * as ast from './generated/ast.js';
import { minutesOf } from './parsing/lexing.js';

/** The times named by `unavailable` or `avoid` clauses. */
export function timesWhen(week: Week, clauses: (ast.Unavailable | ast.Avoid)[]): Times {
  const periodsOf = (name?: string): number[] =>
    week.shifts.find(shift => shift.name === name)?.periods ?? [];
  const times = clauses
    .flatMap(clause => clause.times)
    .flatMap(({ whole, shift, start }) => {
      const day = week.days.indexOf(whole.$refText);
      const everyPeriod = range(week.periods.length);
      const periods =
        day < 0
          ? periodsOf(whole.$refText)
          : shift
            ? periodsOf(shift.$refText)
            : everyPeriod.filter(
                period => !start || week.periods[period].start === minutesOf(start),
              );
      return (day < 0 ? range(week.days.length) : [day]).flatMap(each =>
        periods.map(period => timeAt(week, each, period)),
      );
    });
  return unique(times).sort((a, b) => a - b);
}
