// A sheet may say only when its lessons start.
import { t } from '@vscode/l10n';
import { quoted } from '../tables/problem.js';
import { ascending, groupBy, maxBy, uniqueBy } from '../model/common/collections.js';
import type { Week } from '../model/time/week.js';
import { withMeetings } from './classes/classes.js';
import { Ledger } from './review/ledger.js';
import type { SheetRow } from './sheet/record.js';
import type { Meeting } from './when/meeting.js';

const USUAL_LENGTHS = [50, 60, 100, 120];
/** In minutes. Two starts closer or further apart than this are not consecutive lessons. */
const [SHORTEST, LONGEST] = [30, 120];

const hasNoEnd = ({ start, end }: Meeting): boolean => start !== undefined && end === undefined;

/**
 * Gives one length to the lessons that have no end. If they all start at periods of the user's
 * `week`, the rows are left unchanged, and each lesson takes its period.
 */
export function withLessonLength(rows: SheetRow[], ledger: Ledger, week?: Week): SheetRow[] {
  const distinct = uniqueBy(rows, ({ sittings }) => sittings);
  const timed = withMeetings(distinct, new Ledger(), week);
  const meetings = timed.flatMap(row => row.meetings);
  const starts = ascending(meetings.filter(hasNoEnd).map(({ start }) => start!));
  if (starts.every(start => week?.periods.some(period => period.start === start))) return rows;

  const example = timed.find(row => row.meetings.some(hasNoEnd))!;
  const likely = likelyLength(meetings, starts);
  const answer = ledger.questions.ask({
    key: 'lesson-minutes',
    text: t`${quoted(example.times)} has no end. How long is a lesson?`,
    choices: [likely, ...USUAL_LENGTHS.filter(own => own !== likely)].map(minutes => ({
      value: String(minutes),
      label: t`${minutes} minutes`,
    })),
    pattern: String.raw`^[1-9]\d\d?$`,
    proposed: String(likely),
    row: example.row,
  });
  // A lesson of a grid ends by the next start, since a grid's rows never overlap.
  const caps = new Map(
    timed
      .filter(({ isALesson, dates }) => isALesson && !dates)
      .map(({ times, meetings: [own] }) => [times, gapAfter(own?.start ?? 0, starts)]),
  );
  return rows.map(row => ({
    ...row,
    minutes: Math.min(Number(answer), caps.get(row.times) ?? Infinity),
  }));
}

function gapAfter(start: number, starts: number[]): number {
  return (starts.find(later => later > start) ?? Infinity) - start;
}

/**
 * Returns the commonest length of lessons that have an end, or else the commonest step between
 * starts.
 */
function likelyLength(meetings: Meeting[], starts: number[]): number {
  const told = meetings.flatMap(({ start, end }) => (end === undefined ? [] : end - start!));
  const steps = starts
    .map(start => gapAfter(start, starts))
    .filter(step => step >= SHORTEST && step <= LONGEST);
  const lengths = (told.length > 0 ? told : steps).sort((a, b) => a - b);
  return (
    maxBy([...groupBy(lengths, length => length).values()], ({ length }) => length)?.[0] ?? LONGEST
  );
}
