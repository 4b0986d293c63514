// The grammar of days and times, for offers and forms. A text is a list of clauses, each of which
// names some hours of some days.
import { partOfDay } from '../../model/time/week.js';
import { isPunctuated, itemsOf, type Hours, type Item } from './items.js';
import type { Day, Meeting, Parity } from './meeting.js';
import type { Spelling } from './spelling.js';
import { tokensOf } from './tokens.js';
import type { Context } from './vocabulary.js';

/** Some hours of some days. Either list may be empty, as in "Sexta" or "de manhã". */
export interface Clause {
  days: Day[];
  hours: Hours[];
  /** The meetings of a code such as 24M12. If set, `days` and `hours` are empty. */
  coded?: Meeting[];
  /** The dates as written. */
  dates?: { from: string; to: string };
  parity?: Parity;
  place?: string;
}

export interface Leftover {
  text: string;
  /** Whether the text stands where a day or an hour should, so the rest may be wrong without it. */
  isInTheWay: boolean;
}

/** A parsed text. Every word and number of the text is in `clauses` or in `leftovers`. */
export interface Phrase {
  clauses: Clause[];
  leftovers: Leftover[];
}

type Part = Item & { kind: 'days' | 'hours' };

export function readPhrase(text: string, context: Context): Phrase {
  const items = itemsOf(tokensOf(text, context), context.spelling);
  const phrase: Phrase = { clauses: [], leftovers: [] };
  /** The clause that may still take more items, and the kind of item that it began with. */
  let open: { clause: Clause; leader: Part['kind'] } | undefined;

  for (const [at, item] of items.entries()) {
    if (item.kind === 'code') {
      phrase.clauses.push({ days: [], hours: [], coded: item.meetings });
      open = undefined;
    } else if (isPart(item)) {
      if (
        !open ||
        startsAnother(open.clause, open.leader, items.slice(at - 1, at + 3), context.spelling)
      ) {
        open = { clause: { days: [], hours: [] }, leader: item.kind };
        phrase.clauses.push(open.clause);
      }
      add(open.clause, item);
    } else if (!annotate(phrase.clauses, item)) {
      const isWithin = open !== undefined && !isWhole(open.clause);
      const isBeforeHours = items.at(at + 1)?.kind === 'hours' && open?.leader !== 'hours';
      const isInTheWay = item.kind !== 'word' || isWithin || isBeforeHours;
      phrase.leftovers.push({ text: item.text, isInTheWay: isInTheWay && item.kind !== 'place' });
    }
    if (item.kind === 'dates' || (item.kind === 'parity' && open && isWhole(open.clause)))
      open = undefined;
  }
  return phrase;
}

function isPart(item?: Item): item is Part {
  return item?.kind === 'days' || item?.kind === 'hours';
}

function isWhole({ days, hours, coded }: Clause): boolean {
  return coded !== undefined || (days.length > 0 && hours.length > 0);
}

/**
 * Whether an item starts a new clause. `around` holds the previous item, the item itself, and up to
 * two more.
 */
function startsAnother(
  clause: Clause,
  leader: Part['kind'],
  around: Item[],
  spelling: Spelling,
): boolean {
  const [, item, next, afterNext] = around as [Item, Part, Item?, Item?];
  if (item.links.includes('stop')) return true;
  if (!isWhole(clause)) return item.kind !== leader && isListedApart(clause, item, spelling);
  if (item.kind === leader) return true;
  // In "Seg tarde, manhã de quinta", the morning is not Monday's.
  const isTied = (other: Item | undefined, kind: Part['kind']): boolean =>
    other?.kind === kind && !isPunctuated(other);
  return isPunctuated(item) && isTied(next, leader) && !isTied(afterNext, item.kind);
}

/**
 * Whether a shift and a day are separate list items, as in "Noite e sexta". "Noite, Sexta", which a
 * form's checkboxes produce, may be too.
 */
function isListedApart(clause: Clause, item: Part, { comma }: Spelling): boolean {
  const { shift } = item.kind === 'hours' ? item.hours : clause.hours[0];
  if (shift === undefined) return false;
  const isBareComma = item.links.join() === 'comma';
  return item.links.includes('and') || (isBareComma && comma === 'apart');
}

function add(clause: Clause, item: Part): void {
  if (item.kind === 'days') return void clause.days.push(...item.days);
  const last = clause.hours.at(-1);
  const isOneStretch = last !== undefined && narrows(last, item);
  // "Todas as manhãs" means the mornings, and not the whole day as well.
  const isRestated = last !== undefined && Object.keys(last).length === 0 && !isPunctuated(item);
  if (isOneStretch || isRestated) Object.assign(last, item.hours);
  else if (Object.keys(item.hours).length > 0 || !last || isPunctuated(item))
    clause.hours.push({ ...item.hours });
}

/**
 * Whether an item narrows the previous hours rather than adding others, as in "de manhã, após as
 * 10h" and "após as 10h e antes das 16h".
 */
function narrows(last: Hours, item: Item & { kind: 'hours' }): boolean {
  const { start, end } = item.hours;
  if (last.isOpen && last.end === undefined) return start === undefined && (end ?? 0) > last.start!;
  const isShiftAlone = last.shift !== undefined && (last.start ?? last.end) === undefined;
  if (!isShiftAlone || (start ?? end) === undefined || item.links.includes('and')) return false;
  const minute = start ?? end! - 1;
  return !isPunctuated(item) || partOfDay({ start: minute, end: minute }) === last.shift;
}

/**
 * Attaches dates to all the clauses since the previous dates, or a room or parity to the last
 * clause. Returns whether the item was attached.
 */
function annotate(clauses: Clause[], item: Item): boolean {
  const last = clauses.at(-1);
  if (!last) return false;
  if (item.kind === 'dates' && !last.dates) {
    const undated = clauses.slice(clauses.findLastIndex(({ dates }) => dates) + 1);
    for (const clause of undated) clause.dates = { from: item.from, to: item.to };
  } else if (item.kind === 'parity' && !last.parity) last.parity = item.parity;
  else if (item.kind === 'place' && (last.place ?? item.text) === item.text) last.place = item.text;
  else return false;
  return true;
}
