import ical, { ICalEventRepeatingFreq, type ICalRepeatingOptions } from 'ical-generator';
import { tzlib_get_ical_block } from 'timezones-ical-library';
import { dayFrom, daysOn, isHoliday, weekOfTerm, type TermDates } from '../model/time/calendar.js';
import { groupBy, range } from '../model/common/collections.js';
import { lessonsAt } from '../model/time/lessons.js';
import { phasesOf } from '../model/time/teaching-weeks.js';
import { dayOf, periodOf } from '../model/time/week.js';
import { dayNumbersOf } from '../model/time/weekdays.js';
import { detailsOf, type Grid } from '../report/grids.js';
import type { Report } from '../report/report.js';

export interface Dating {
  /** The days to export. */
  term: TermDates;

  now: Date;
}

/** A calendar program takes an event as newer only if its SEQUENCE is higher. Seconds from here fit its 31 bits until 2093. */
const START_OF_SEQUENCE = Date.UTC(2025, 0, 1);

/** A repeating event for each lesson. Its id is that of the lesson and not of its time, so that importing a later timetable moves it. */
export function calendarOf(report: Report, grid: Grid, { term, now }: Dating): string {
  const { week, calendar = { holidays: [] } } = report;
  const { zone } = calendar;
  const file = ical({
    name: `${grid.id} ${report.semester}`.trim(),
    prodId: { company: 'PAHD', product: 'PAHD' },
    timezone: zone && { name: null, generator: zoneBlock },
  });
  const firstDay = dayFrom(calendar.from ?? term.from);
  const at = (day: number, minutes: number): Date => wallClock(day, minutes, zone !== undefined);

  const entries = grid.rows.flatMap(({ cells }) => cells.flat());
  for (const [discipline, own] of groupBy(entries, entry => entry.discipline)) {
    const lessons = phasesOf(discipline, discipline.times).flatMap(({ weeks, times }) =>
      lessonsAt(week, discipline, times).map(lesson => ({ weeks, lesson })),
    );
    for (const [number, { weeks, lesson }] of lessons.entries()) {
      const days = daysOn(dayNumbersOf(week)[dayOf(week, lesson[0])]!, term)
        .filter(day => weeks?.includes(weekOfTerm(firstDay, day)) ?? true)
        .filter(day => !isHoliday(calendar, day));
      if (days.length === 0) continue;
      const entry = own.find(({ times }) => times.includes(lesson[0]))!;
      const { start } = week.periods[periodOf(week, lesson[0])];
      const { end } = week.periods[periodOf(week, lesson.at(-1)!)];
      file.createEvent({
        id: `${encodeURIComponent(`${report.semester}-${discipline.id}`)}-${number + 1}@pahd`,
        sequence: Math.max(0, Math.floor((now.getTime() - START_OF_SEQUENCE) / 1000)),
        stamp: now,
        lastModified: now,
        start: at(days[0], start),
        end: at(days[0], end),
        ...(zone ? { timezone: zone } : { floating: true }),
        summary: discipline.title,
        description: detailsOf(report, entry).join(' · '),
        location: report.rooms.find(({ id }) => id === entry.room)?.title,
        repeating: repetitionOf(days, day => at(day, start)),
      });
    }
  }
  return `${file.toString()}\r\n`;
}

/** Every week or every other, less the days in between that have no lesson. COUNT includes those. */
function repetitionOf(days: number[], startOn: (day: number) => Date): ICalRepeatingOptions {
  const [first] = days;
  const isFortnightly = days.length > 1 && days.every(day => (day - first) % 14 === 0);
  const step = isFortnightly ? 14 : 7;
  const all = range((days.at(-1)! - first) / step + 1).map(count => first + step * count);
  const skipped = all.filter(day => !days.includes(day));
  return {
    freq: ICalEventRepeatingFreq.WEEKLY,
    count: all.length,
    interval: isFortnightly ? 2 : undefined,
    exclude: skipped.length > 0 ? skipped.map(startOn) : undefined,
  };
}

/** The library writes a date's local fields for an event with a zone, and its UTC fields for one without. */
function wallClock(day: number, minutes: number, hasZone: boolean): Date {
  return hasZone
    ? new Date(1970, 0, 1 + day, 0, minutes)
    : new Date(Date.UTC(1970, 0, 1 + day, 0, minutes));
}

/** Under the name that the events use, which may be an alias. */
function zoneBlock(zone: string): string | null {
  if (!zone) return null;
  const [block] = tzlib_get_ical_block(zone);
  return block.replace(/^TZID:[^\r]*/m, `TZID:${zone}`).replaceAll('\r\n', '\n');
}
