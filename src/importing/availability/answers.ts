// Reads one teacher's row of an availability form.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../../tables/problem.js';
import { ascending, range } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { timeCount, type Times, type Week } from '../../model/time/week.js';
import { readPhrase } from '../when/phrase.js';
import type { Spelling } from '../when/spelling.js';
import type { Field } from './fields.js';
import { understandingOf, type Sense } from './senses.js';
import { isWeekly, timesOfClauses } from './stretches.js';

const YES = /^(x|s|si|sim|y|yes|ok|true|verdadeiro|1|✓|✔)$/;
const NO =
  /^(-+|–|n|nao|no|false|falso|0|nenhum[a]?( dia| horario| turno| restricao)?|ningun[oa]?|nao (ha|tenho)( restric\w+)?|sem restric\w+|none|nothing|n\/a)\.?$/;
const NO_RESTRICTION = /^(sem|sin|nenhuma|nao (ha|tenho)) restric/;

export interface Availability {
  unavailable: Times;
  avoids: Times;
}

export interface Reading {
  week: Week;
  spelling: Spelling;
}

/**
 * Returns the availability in a row, or undefined if every cell is empty. Throws if a cell is not
 * wholly understood, so that half an answer is never used.
 */
export function availabilityIn(
  cells: string[],
  fields: Field[],
  reading: Reading,
): Availability | undefined {
  if (cells.every(cell => cell === '')) return undefined;
  const isGridFilled = (sense: Sense): boolean =>
    fields.some((own, at) => own.scope && own.sense === sense && cells[at] !== '');
  const found = { cannot: [] as number[], avoids: [] as number[] };
  for (const [at, field] of fields.entries()) {
    const { scope = range(timeCount(reading.week)) } = field;
    // An empty line in a filled grid means no, but a question left empty says nothing.
    if (cells[at] === '' && !(field.scope && isGridFilled(field.sense))) continue;
    const { sense, times } = answerTo(field, cells[at], scope, reading);
    const others = scope.filter(time => !times.includes(time));
    if (sense === 'cannot' || sense === 'avoids') found[sense].push(...times);
    else if (sense === 'can') found.cannot.push(...others);
    else found.avoids.push(...others);
  }
  const unavailable = ascending(found.cannot);
  return {
    unavailable,
    avoids: ascending(found.avoids).filter(time => !unavailable.includes(time)),
  };
}

function answerTo(
  field: Field,
  cell: string,
  scope: Times,
  reading: Reading,
): { sense: Sense; times: Times } {
  const { sense, header } = field;
  const text = fold(cell).trim();
  if (NO_RESTRICTION.test(text)) return { sense: 'cannot', times: [] };
  // A bare no to "when can you?" would close the whole week, and more likely answers something
  // else.
  const closesTheWeek = !field.scope && sense === 'can' && !/^(nenhum|ningun|none)/.test(text);
  if (text === '' || (NO.test(text) && !closesTheWeek))
    return { sense, times: field.scope || sense !== 'prefers' ? [] : scope };
  if (field.scope && YES.test(text)) return { sense, times: scope };
  const named = timesIn(cell, reading);
  const own = understandingOf(cell)?.sense;
  if (own && field.scope && readPhrase(cell, reading).clauses.length === 0)
    return { sense: own, times: scope };
  const times = named?.filter(time => scope.includes(time));
  const isOutOfScope = scope.length > 0 && named?.length !== 0 && times?.length === 0;
  if (times && !isOutOfScope) return { sense, times };
  throw new DataError(
    'availability/cell',
    t`${quoted(cell)}, under ${quoted(header)}, could not be read, so this row was left out. Write only days, shifts or hours, as in "Segunda de manhã, Quarta 14h-16h".`,
  );
}

/** Returns the times that a cell names, or undefined unless the whole cell is days and hours. */
export function timesIn(cell: string, reading: Reading): Times | undefined {
  const { clauses, leftovers } = readPhrase(cell, reading);
  const isRead =
    leftovers.length === 0 &&
    clauses.length > 0 &&
    clauses.every(clause => isWeekly(reading.week, clause));
  // A lone number is a count, as in "2 dias", and not an hour.
  const isACount =
    /^\D*\d\d?(?! ?(h|[ap]m|[ªº:]|a\b|f))\D*$/i.test(cell) &&
    clauses.every(({ days }) => days.length === 0);
  return isRead && !isACount ? ascending(timesOfClauses(reading.week, clauses)) : undefined;
}
