// Joins tokens into items: a list of days, a stretch of hours, a pair of dates.
import { range } from '../../model/common/collections.js';
import {
  classHourOf,
  EARLIEST_HOUR,
  minuteOf,
  minutesOf,
  MOST_LESSONS,
  type Clock,
} from './clocks.js';
import { daysFrom } from './days.js';
import type { Day } from './meeting.js';
import type { Spelling } from './spelling.js';
import type { Link, ShiftName, Token } from './vocabulary.js';

/** Some hours of a day. An empty object means the whole day. */
export interface Hours {
  shift?: ShiftName;
  classHours?: string[];
  start?: number;
  end?: number;
  /** Whether the hours run from `start` to the end of the day, rather than being one lesson. */
  isOpen?: boolean;
  /** Whether the numbers might count something other than hours, as in "Seg 8" or "Seg 3-4". */
  isUnsure?: boolean;
}

type Content =
  | { kind: 'days'; days: Day[] }
  | { kind: 'hours'; hours: Hours }
  | { kind: 'dates'; from: string; to: string }
  | { kind: 'fault' }
  | Extract<Token, { kind: 'code' | 'parity' | 'place' | 'word' }>;

/** `links` are the linking words and signs between this item and the previous one. */
export type Item = Content & { text: string; links: Link[] };

type Linked = Exclude<Token, { kind: 'link' }> & { links: Link[] };

/** In minutes. */
const SHORTEST_CLASS_HOUR = 45;
const LONGEST_CLASS_HOUR = 60;

const RANGE_LINKS: Link[] = ['to', 'until', 'dash'];
const PUNCTUATION: Link[] = ['stop', 'comma', 'slash', 'and'];

export function isPunctuated({ links }: { links: Link[] }): boolean {
  return links.some(link => PUNCTUATION.includes(link));
}

export function itemsOf(tokens: Token[], spelling: Spelling): Item[] {
  const reader = new ItemReader(withLinks(tokens), spelling);
  const items: Item[] = [];
  while (reader.hasMore()) items.push(reader.read(items.at(-1)));
  return items;
}

/** Attaches to each token the links before it. "Das 16h em diante" becomes "após as 16h". */
function withLinks(tokens: Token[]): Linked[] {
  const linked: Linked[] = [];
  let links: Link[] = [];
  for (const token of tokens) {
    if (token.kind !== 'link') {
      linked.push({ ...token, links });
      links = [];
    } else if (token.link === 'onwards') linked.at(-1)?.links.push('after');
    else if (token.link !== 'nothing') links.push(token.link);
  }
  return linked;
}

class ItemReader {
  private at = 0;
  /** Whether an earlier item gave a start and an end as clock times, such as "18:30-20:10". */
  private hasClockRange = false;

  constructor(
    private readonly tokens: Linked[],
    private readonly spelling: Spelling,
  ) {}

  hasMore(): boolean {
    return this.at < this.tokens.length;
  }

  read(before?: Item): Item {
    const start = this.at;
    if (before?.kind === 'days') this.skipNumberOfPeriod();
    const token = this.tokens[this.at++];
    const content = this.contentFrom(token, before);
    const text = this.tokens
      .slice(start, this.at)
      .map(own => own.text)
      .join(' ');
    // "Antes de quarta" is not Wednesday.
    const isBounded = token.links.some(link => ['after', 'before', 'until'].includes(link));
    const isFault = isBounded && token.kind !== 'clock' && token.kind !== 'word';
    return { ...(isFault ? { kind: 'fault' } : content), text, links: token.links };
  }

  private contentFrom(token: Linked, before?: Item): Content {
    switch (token.kind) {
      case 'days':
        return this.days(token);
      case 'clock':
        if (this.isAStrayNumber(token, before)) return { kind: 'fault' };
        return this.isLessonNumber(token) ? this.lessons(token) : this.clocks(token, before);
      case 'lesson':
        return this.lessons(token);
      case 'class-hours':
        return this.classHours(token);
      case 'shift':
        return { kind: 'hours', hours: { shift: token.shift } };
      case 'whole':
        return { kind: 'hours', hours: {} };
      case 'length':
        return { kind: 'fault' };
      case 'date':
        return { kind: 'dates', from: token.text, to: (this.endOfRange(token) ?? token).text };
      default:
        return token;
    }
  }

  /** Takes the next token, if it is of that kind and passes the test. */
  private take<Kind extends Linked['kind']>(
    kind: Kind,
    isWanted: (next: Linked) => boolean,
  ): (Linked & { kind: Kind }) | undefined {
    const next = this.tokens.at(this.at);
    if (next?.kind !== kind || !isWanted(next)) return undefined;
    this.at++;
    return next as Linked & { kind: Kind };
  }

  private endOfRange<First extends Linked>(first: First): First | undefined {
    return this.take(first.kind, next => isRange(first, next)) as First | undefined;
  }

  private days(first: Linked & { kind: 'days' }): Content {
    const last = this.endOfRange(first);
    if (!last) return first;
    const isDashed = (next?: Linked): boolean =>
      next?.kind === 'days' && next.links.includes('dash');
    const isInAChain = isDashed(first) && this.tokens[this.at - 3]?.kind === 'days';
    const isAList =
      isInAChain || isDashed(this.tokens.at(this.at)) || this.spelling['day-range'] === 'two-days';
    const days = [...first.days, ...last.days];
    if (isDashed(last) && (isAList || days.length > 2)) return { kind: 'days', days };
    const [from, to] = days;
    const isARange = days.length === 2 && typeof from === 'number' && typeof to === 'number';
    return isARange ? { kind: 'days', days: daysFrom(from, to) } : { kind: 'fault' };
  }

  /**
   * Whether a number is like the 7 of "Seg 18:30-20:10 7": maybe a room or a count, not an hour.
   */
  private isAStrayNumber(token: Linked, before?: Item): boolean {
    const next = this.tokens.at(this.at);
    const startsARange = next?.kind === 'clock' && isRange(token, next);
    const followsADay = before?.kind === 'days';
    const isListed = isPunctuated(token) && before?.kind === 'hours';
    return this.hasClockRange && isBare(token) && !startsARange && !followsADay && !isListed;
  }

  private isLessonNumber({ clock }: Linked & { kind: 'clock' }): boolean {
    return clock.isBare === true && this.spelling.numbers === 'lessons';
  }

  private lessons(first: Linked & { kind: 'clock' | 'lesson' }): Content {
    const ends = [first, this.endOfRange(first) ?? first];
    const [from, to] = ends.map(end =>
      end.kind === 'lesson' ? end.number : end.clock.isBare ? end.clock.hour : 0,
    );
    if (from < 1 || to < from || to > MOST_LESSONS) return { kind: 'fault' };
    const classHours = range(to - from + 1).map(step => classHourOf(from + step));
    return { kind: 'hours', hours: { classHours } };
  }

  private classHours(first: Linked & { kind: 'class-hours' }): Content {
    const last = this.endOfRange(first);
    if (!last) return { kind: 'hours', hours: { classHours: first.hours } };
    const [from, to] = [first.hours[0], last.hours.at(-1)!];
    if (from[0] !== to[0] || to < from) return { kind: 'fault' };
    const numbers = range(Number(to[1]) + 1).slice(Number(from[1]));
    return { kind: 'hours', hours: { classHours: numbers.map(number => from[0] + number) } };
  }

  private clocks(first: Linked & { kind: 'clock' }, before?: Item): Content {
    const shiftBefore =
      before?.kind === 'hours' && !isPunctuated(first) ? before.hours.shift : undefined;
    const opening = this.withItsHalf(first.clock, shiftBefore);
    const last = this.take('clock', next => this.endsAStretch(first, next));
    const isANumber = isBare(first) && this.spelling.numbers === 'hours';
    const isUnsure = isANumber && !opening.half && (!last || opening.hour < EARLIEST_HOUR);
    if (last) {
      this.hasClockRange ||= !isBare(first);
      const closing = this.withItsHalf(last.clock, shiftBefore);
      const [start, end] = minutesOf(opening, closing) ?? [];
      if (start === undefined) return { kind: 'fault' };
      if (!isBare(first)) this.skipCountOfLessons(end! - start);
      return { kind: 'hours', hours: { start, end, isUnsure: isUnsure && !closing.half } };
    }
    const minute = minuteOf(opening);
    if (minute === undefined) return { kind: 'fault' };
    if (first.links.includes('after'))
      return { kind: 'hours', hours: { start: minute, isOpen: true } };
    if (first.links.some(link => link === 'before' || link === 'until'))
      return { kind: 'hours', hours: { end: minute } };
    const length = this.take('length', () => true);
    const end = length && minute + length.minutes;
    return { kind: 'hours', hours: { start: minute, end, isUnsure: isUnsure && !length } };
  }

  /** In "Seg 3 10:50-11:45", the 3 only numbers the period whose hours follow. */
  private skipNumberOfPeriod(): void {
    const [number, start, end] = this.tokens.slice(this.at, this.at + 3) as (Linked | undefined)[];
    if (number?.kind !== 'clock' || start?.kind !== 'clock' || end?.kind !== 'clock') return;
    const isOneNumber = isBare(number) && number.clock.hour <= MOST_LESSONS;
    const isBeforeARange = start.links.length === 0 && !isBare(start) && isRange(start, end);
    if (isOneNumber && isBeforeARange) this.at++;
  }

  /** Skips a number that only restates the length in class hours, like the 2 of "18:30-20:10 2". */
  private skipCountOfLessons(minutes: number): void {
    const [count, next] = this.tokens.slice(this.at, this.at + 2) as [Linked?, Linked?];
    if (count?.kind !== 'clock' || !isBare(count) || count.links.length > 0) return;
    if (next?.kind === 'clock' && isRange(count, next)) return;
    const minutesEach = minutes / count.clock.hour;
    if (minutesEach >= SHORTEST_CLASS_HOUR && minutesEach <= LONGEST_CLASS_HOUR) this.at++;
  }

  /**
   * Sets a.m. or p.m. from a nearby shift, as in "4 da tarde" or "à noite, após as 8". A shift
   * after the clock time is consumed, since it says nothing more.
   */
  private withItsHalf(clock: Clock, shiftBefore?: ShiftName): Clock {
    const isAHalf = (next: Linked): boolean =>
      !isPunctuated(next) && !this.isFollowedByItsOwnClock();
    const part = this.take('shift', isAHalf)?.shift ?? shiftBefore;
    if (clock.half || typeof part !== 'number') return clock;
    return { ...clock, half: part === 0 ? 'am' : 'pm' };
  }

  private isFollowedByItsOwnClock(): boolean {
    const afterTheShift = this.tokens.at(this.at + 1);
    return afterTheShift?.kind === 'clock' && afterTheShift.links.length === 0;
  }

  private endsAStretch(first: Linked, next: Linked): boolean {
    if (isRange(first, next)) return true;
    if (isBare(first) !== isBare(next)) return false;
    const [link, other] = next.links;
    if (link === 'slash' && !other)
      return this.spelling.slash === 'start-and-end' && this.isLastClock(first);
    return link === undefined && this.isLastClock(first);
  }

  /**
   * Whether `first` and the next clock time are a pair on their own. Two side by side are a start
   * and an end, but three are a list of starts.
   */
  private isLastClock(first: Linked): boolean {
    const [previous, second, third] = [-2, 0, 1].map(
      step => this.tokens[this.at + step] as Linked | undefined,
    );
    const isAlike = (token?: Linked): boolean => token?.links.join() === second!.links.join();
    const isTiedOn = third?.kind === 'clock' && (isAlike(third) || isRange(second!, third));
    return !isTiedOn && !(previous?.kind === 'clock' && isAlike(first));
  }
}

function isBare(token: Linked): boolean {
  return token.kind === 'clock' && token.clock.isBare === true;
}

function isRange(first: Linked, next: Linked): boolean {
  if (first.links.includes('between') && next.links.includes('and')) return true;
  return !isPunctuated(next) && next.links.some(link => RANGE_LINKS.includes(link));
}
