// SIGAA may follow its codes with a gloss: the same hours as clock times, which are not extra
// lessons.
import type { Meeting } from './meeting.js';

/** When the first class hour of each part of the day starts, at the earliest and at the latest. */
const FIRST_HOUR: Record<string, [number, number]> = {
  M: [6.5 * 60, 8.5 * 60],
  T: [12 * 60, 14.5 * 60],
  N: [17.5 * 60, 19.5 * 60],
};
/** Minutes from one class hour to the next, breaks included. */
const [SHORTEST_HOUR, LONGEST_HOUR] = [45, 65];

/**
 * Whether, at some university, the first `hoursBefore` class hours of a part of the day could end
 * at this minute.
 */
function couldBe(minute: number, part: string, hoursBefore: number): boolean {
  const [earliest, latest] = FIRST_HOUR[part];
  return (
    earliest + hoursBefore * SHORTEST_HOUR <= minute &&
    minute <= latest + hoursBefore * LONGEST_HOUR
  );
}

function repeats({ start, end }: Meeting, hours: string[]): boolean {
  const isEdge = (minute: number, step: -1 | 1): boolean =>
    hours.some(([part, digit]) => {
      const number = Number(digit);
      const isLastOfRun = !hours.includes(`${part}${number + step}`);
      return isLastOfRun && couldBe(minute, part, step === 1 ? number : number - 1);
    });
  return isEdge(start!, -1) && (end === undefined || isEdge(end, 1));
}

/**
 * Merges into each code the clock times that repeat it. Returns undefined if some clock times
 * contradict the codes of their day.
 */
export function withGlosses(meetings: Meeting[]): Meeting[] | undefined {
  const hoursOn = (day: Meeting['day']): string[] =>
    meetings.flatMap(meeting => (meeting.day === day ? (meeting.hours ?? []) : []));
  const followsItsCode = ({ day }: Meeting, at: number): boolean =>
    meetings.slice(0, at).some(earlier => earlier.day === day && earlier.hours);
  const glosses = meetings.filter((meeting, at) => !meeting.hours && followsItsCode(meeting, at));
  if (!glosses.every(gloss => repeats(gloss, hoursOn(gloss.day)))) return undefined;
  return meetings
    .filter(meeting => !glosses.includes(meeting))
    .map(meeting => {
      const others = meetings.filter(other => other !== meeting && other.day === meeting.day);
      if (others.length !== 1 || !glosses.includes(others[0])) return meeting;
      const [{ start, end, dates }] = others;
      return { ...meeting, start, end, dates: meeting.dates ?? dates };
    });
}
