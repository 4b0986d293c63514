import type { Calendar, TermDates } from '../../model/time/calendar.js';
import { parseDate } from '../../model/time/weekdays.js';
import * as ast from '../generated/ast.js';

/** Returns the range of dates, or undefined if it is invalid, which a check reports. */
export function datesFrom({
  first,
  last = first,
}: ast.TermDates | ast.Break): TermDates | undefined {
  const [from, to] = [parseDate(first), parseDate(last)];
  return from && to && from <= to ? { from, to } : undefined;
}

export function calendarFrom(node?: ast.Calendar): Calendar | undefined {
  if (!node) return undefined;
  const term = node.clauses.find(ast.isTermDates);
  return {
    ...(term && datesFrom(term)),
    holidays: node.clauses
      .filter(ast.isHolidays)
      .flatMap(({ breaks }) => breaks)
      .flatMap(each => datesFrom(each) ?? []),
    zone: node.clauses.find(ast.isZone)?.value,
  };
}
