// Writes meetings as text that the grammar reads back as the same meetings.
import { groupBy } from '../../model/common/collections.js';
import { clockText } from '../../model/time/week.js';
import { WEEKDAY_NAMES } from '../../model/time/weekdays.js';
import type { Day, Meeting } from './meeting.js';

export function meetingsText(meetings: Meeting[]): string {
  // Dates apply to every undated meeting before them, so undated meetings go last.
  const byDates = [...groupBy(meetings, datesText)].sort(
    ([a], [b]) => Number(a === '') - Number(b === ''),
  );
  return byDates.map(([dates, own]) => own.map(meetingText).join('; ') + dates).join('; ');
}

function dayName(day: Day): string {
  return typeof day === 'string' ? day : WEEKDAY_NAMES[day - 1];
}

function meetingText({ day, hours, start, end, parity, place }: Meeting): string {
  const clock = [start, end].flatMap(minute => (minute === undefined ? [] : clockText(minute)));
  const fortnight = parity && `quinzenal ${parity === 'odd' ? 'I' : 'II'}`;
  const words = [
    dayName(day),
    hours?.join(' ') ?? clock.join('-'),
    fortnight,
    place && `(${place})`,
  ];
  return words.filter(Boolean).join(' ');
}

function datesText({ dates }: Meeting): string {
  return dates ? ` (${dates.from} - ${dates.to})` : '';
}
