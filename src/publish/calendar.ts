import ical, { ICalEventRepeatingFreq, type ICalRepeatingOptions } from 'ical-generator';
import { dayFrom, daysOn, isHoliday, weekOfTerm, type TermDates } from '../model/time/calendar.js';
import { groupBy, range } from '../model/common/collections.js';
import { lessonsAt } from '../model/time/lessons.js';
import { phasesOf } from '../model/time/teaching-weeks.js';
import { dayOf, periodOf } from '../model/time/week.js';
import { dayNumbersOf } from '../model/time/weekdays.js';
import { detailsOf, type Grid } from '../report/grids.js';
import type { Report } from '../report/report.js';
import { zoneLines } from './time-zone.js';

export interface Dating {
  /** The days to export. */
  term: TermDates;

  now: Date;
}

/**
 * A calendar program treats an event as newer only if its SEQUENCE is higher. SEQUENCE is the
 * seconds since this date, which fit its 31 bits until 2093.
 */
const START_OF_SEQUENCE = Date.UTC(2025, 0, 1);

/**
 * Returns an iCalendar file with a repeating event for each lesson. An event's id depends on the
 * lesson and not on its time, so that importing a later timetable moves the event.
 */
export function calendarOf(report: Report, grid: Grid, { term, now }: Dating): string {
  const { week, calendar = { holidays: [] } } = report;
  const { zone } = calendar;
  const file = ical({
    name: `${grid.id} ${report.semester}`.trim(),
    prodId: { company: 'PAHD', product: 'PAHD' },
  });
  const firstDay = dayFrom(calendar.from ?? term.from);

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
        start: wallClock(days[0], start),
        end: wallClock(days[0], end),
        floating: true,
        summary: discipline.title,
        description: detailsOf(report, entry).join(' · '),
        location: report.rooms.find(({ id }) => id === entry.room)?.title,
        repeating: repetitionOf(days, day => wallClock(day, start)),
      });
    }
  }
  const text = `${file.toString()}\r\n`;
  return zone ? inZone(text, zone, term) : text;
}

/**
 * Returns a weekly or fortnightly recurrence that excludes the days with no lesson. iCalendar's
 * COUNT includes the excluded days.
 */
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

/**
 * Returns a date whose UTC fields hold the local time, since the library writes those fields for an
 * event with no zone.
 */
function wallClock(day: number, minutes: number): Date {
  return new Date(Date.UTC(1970, 0, 1 + day, 0, minutes));
}

/**
 * Adds the time zone to the finished text. Given the zone itself, the library would read the times
 * on this machine's clock.
 */
function inZone(text: string, zone: string, term: TermDates): string {
  const description = zoneLines(zone, term).join('\r\n');
  return text
    .replace(/^(DTSTART|DTEND|EXDATE):/gm, `$1;TZID=${zone}:`)
    .replace(/^(?=BEGIN:VEVENT|END:VCALENDAR)/m, `${description}\r\n`);
}
