import ical, { ICalEventRepeatingFreq } from 'ical-generator';
import { dayOf, periodOf, type Week } from '../model/week.js';
import { dayNumbersOf } from '../model/weekdays.js';
import { detailsOf, type Grid } from '../report/grids.js';
import type { Report } from '../report/report.js';

/** The first and last days of classes, as 2026-03-02. */
export interface TermDates {
  from: string;
  to: string;
}

const [MINUTE, DAY] = [60_000, 24 * 60 * 60_000];

/**
 * A weekly event for each lesson. Times carry no zone, so they read the same on any clock; and each id is that of a lesson
 * and not of its time, so that importing a later timetable moves the event.
 */
export function calendarOf(
  report: Report,
  week: Week,
  grid: Grid,
  { from, to }: TermDates,
): string {
  const calendar = ical({
    name: `${grid.id} ${report.semester}`.trim(),
    prodId: { company: 'PAHD', product: 'PAHD' },
  });
  const [first, last, dayNumbers] = [Date.parse(from), Date.parse(to), dayNumbersOf(week)];
  for (const { time, entry } of grid.rows.flatMap(({ cells, times }) =>
    cells.flatMap((entries, day) => entries.map(found => ({ time: times[day], entry: found }))),
  )) {
    const { discipline, room } = entry;
    const date =
      first + ((dayNumbers[dayOf(week, time)]! - 1 - new Date(first).getUTCDay() + 7) % 7) * DAY;
    const { start, end } = week.periods[periodOf(week, time)];
    if (date > last) continue;
    calendar.createEvent({
      id: `${encodeURIComponent(`${report.semester}-${discipline.id}`)}-${discipline.times.indexOf(time) + 1}@pahd`,
      start: new Date(date + start * MINUTE),
      end: new Date(date + end * MINUTE),
      floating: true,
      summary: discipline.title,
      description: detailsOf(report, entry).join(' · '),
      location: report.rooms.find(({ id }) => id === room)?.title,
      repeating: {
        freq: ICalEventRepeatingFreq.WEEKLY,
        count: Math.floor((last - date) / (7 * DAY)) + 1,
      },
    });
  }
  return `${calendar.toString()}\r\n`;
}
