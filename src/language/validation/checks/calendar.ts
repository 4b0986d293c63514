import { t } from '@vscode/l10n';
import { tzlib_get_timezones } from 'timezones-ical-library';
import { dayFrom, weekOfTerm } from '../../../model/time/calendar.js';
import { parseDate } from '../../../model/time/weekdays.js';
import { fold } from '../../../model/common/wording.js';
import { error, warning, type Finding } from '../finding.js';
import * as ast from '../../generated/ast.js';
import { calendarFrom, datesFrom } from '../../lowering/calendar.js';
import type { SemesterView } from '../../workspace/semesters.js';
import { closeWords } from '../../scoping/spelling.js';

export function timeZones(): string[] {
  return [tzlib_get_timezones()].flat();
}

export function datesMustRunForwards(node: ast.TermDates | ast.Break): Finding[] {
  if (datesFrom(node)) return [];
  const property = (['first', 'last'] as const).find(edge => !parseDate(node[edge] ?? node.first));
  const message = property
    ? t`There is no day ${node[property]!}. Write a date such as 2026-03-02, or 02/03/2026 with the day first.`
    : t`${node.last!} is before ${node.first}. Write the earlier date first.`;
  return [error('calendar/date', message, { node, property: property ?? 'last' })];
}

export function zoneMustBeKnown(node: ast.Zone): Finding[] {
  if (timeZones().includes(node.value)) return [];
  const city = fold(node.value).replace(/^.*\//, '').replaceAll(' ', '_');
  const meant =
    timeZones().find(zone => fold(zone).endsWith(`/${city}`)) ??
    closeWords(node.value, timeZones())[0];
  const remedy = meant ? t`Did you mean "${meant}"?` : t`Write one such as "America/Sao_Paulo".`;
  return [
    error('calendar/zone', `${t`"${node.value}" is not a time zone.`} ${remedy}`, {
      node,
      property: 'value',
    }),
  ];
}

export function holidaysShouldBeInTheTerm(calendar: ast.Calendar): Finding[] {
  const { from, to } = calendarFrom(calendar)!;
  if (!from || !to) return [];
  return calendar.clauses
    .filter(ast.isHolidays)
    .flatMap(({ breaks }) => breaks)
    .filter(node => {
      const dates = datesFrom(node);
      return dates && (dates.to < from || dates.from > to);
    })
    .map(node =>
      warning(
        'calendar/outside',
        t`This is outside the term, which runs from ${from} to ${to}. Correct it, or remove it.`,
        { node },
      ),
    );
}

export function weeksShouldBeInTheTerm({ lowered }: SemesterView): Finding[] {
  const { from, to } = lowered?.semester.calendar ?? {};
  if (!from || !to) return [];
  const last = weekOfTerm(dayFrom(from), dayFrom(to));
  return lowered!.semester.disciplines
    .filter(({ weeks }) => weeks?.every(week => week > last))
    .map(discipline =>
      warning(
        'calendar/outside',
        t`The term has only ${last} weeks, so ${discipline.id} never meets. Correct its "weeks", or the calendar.`,
        { node: lowered!.nodeOf.get(discipline)! },
      ),
    );
}
