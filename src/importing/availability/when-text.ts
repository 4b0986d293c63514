// Writes times as `unavailable` and `avoid` list them, greedily using whole days and shifts.
import { range } from '../../model/common/collections.js';
import { lessonName, runsOf } from '../../model/time/lessons.js';
import { timeAt, type Times, type Week } from '../../model/time/week.js';

export function whenText(week: Week, times: Times): string {
  const [days, periods] = [range(week.days.length), range(week.periods.length)];
  const at = (some: number[], own: number[]): Times =>
    some.flatMap(day => own.map(period => timeAt(week, day, period)));
  const candidates: [string, Times][] = [
    ...days.map((day): [string, Times] => [week.days[day], at([day], periods)]),
    ...week.shifts.map((shift): [string, Times] => [shift.name, at(days, shift.periods)]),
    ...days.flatMap(day =>
      week.shifts.map((shift): [string, Times] => [
        `${week.days[day]} ${shift.name}`,
        at([day], shift.periods),
      ]),
    ),
  ];
  const left = new Set(times);
  const items: string[] = [];
  for (const [item, own] of candidates) {
    if (!own.every(time => times.includes(time)) || !own.some(time => left.has(time))) continue;
    items.push(item);
    for (const time of own) left.delete(time);
  }
  return [...items, ...runsOf(week, [...left]).map(run => lessonName(week, run))].join(', ');
}
