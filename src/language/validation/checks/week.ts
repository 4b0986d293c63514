import { t } from '@vscode/l10n';
import { pairsOf } from '../../../model/common/collections.js';
import { listOf } from '../../../model/common/wording.js';
import { clockText, isInShift, timeName, type Week } from '../../../model/time/week.js';
import { error, warning, type Finding } from '../finding.js';
import * as ast from '../../generated/ast.js';
import { periodFrom, sigaaHoursOf, timesFrom, timesOfPlace } from '../../lowering/week.js';
import { periodsFrom } from '../../lowering/when.js';
import { minutesOf, numberOf } from '../../parsing/lexing.js';
import { locationOf, mustAppearOnce, repeatsIn } from '../duplicates.js';

export function weekMustHaveDaysAndShifts(node: ast.Week): Finding[] {
  const missing =
    node.dayLists.length === 0
      ? 'days Seg, Ter, Qua, Qui, Sex'
      : node.shifts.length === 0
        ? 'shift Manhã { 08:00-10:00, 10:00-12:00 }'
        : undefined;
  return missing
    ? [
        error(
          'week/incomplete',
          t`A week needs days and at least one shift. Add a line such as: ${missing}`,
          { node, keyword: 'week' },
        ),
      ]
    : [];
}

export function weekClausesMustNotRepeat(node: ast.Week): Finding[] {
  return mustAppearOnce([...node.dayLists, ...node.spans]);
}

export function periodMustRunForwards(node: ast.Period): Finding[] {
  if (periodFrom(node)) return [];
  return [
    error(
      'week/period',
      t`${node.start}-${node.end} is not a period of a day. Write its start, then a later end, between 00:00 and 24:00.`,
      { node },
    ),
  ];
}

export function periodsMustNotOverlap(week: ast.Week): Finding[] {
  return [...pairsOf(week.shifts.flatMap(shift => shift.periods))].flatMap(([first, node]) => {
    const [a, b] = [periodFrom(first), periodFrom(node)];
    if (!a || !b || a.end <= b.start || b.end <= a.start) return [];
    const message = t`${node.start}-${node.end} overlaps ${first.start}-${first.end} of shift ${first.$container.name}. Give each period its own hours.`;
    return [error('week/overlapping-periods', message, { node, related: locationOf(first) })];
  });
}

export function sigaaCodesMustBeWellFormed(week: ast.Week): Finding[] {
  const days = week.dayLists.flatMap(list => list.days).filter(day => day.sigaa !== undefined);
  const periods = week.shifts
    .flatMap(shift => shift.periods)
    .filter(period => period.sigaa !== undefined);
  const uses = [
    ...days.map(node => ({ node, code: t`day ${numberOf(node.sigaa!)}` })),
    ...periods.flatMap(node =>
      (sigaaHoursOf(node) ?? []).map(hour => ({ node, code: t`hour ${hour}` })),
    ),
  ];
  const refuse = (node: ast.Day | ast.Period, message: string): Finding =>
    error('week/sigaa', message, { node, property: 'sigaa' });
  return [
    ...days
      .filter(day => !/^[1-7]$/.test(day.sigaa!))
      .map(day => refuse(day, t`SIGAA numbers the days from 1, Sunday, to 7. Write 2 for Monday.`)),
    ...periods
      .filter(period => !sigaaHoursOf(period))
      .map(period =>
        refuse(
          period,
          t`${period.sigaa!} is not a SIGAA code. Write M, T or N and the class hours, as in M12.`,
        ),
      ),
    ...repeatsIn(uses, use => use.code).map(([{ node, code }]) =>
      refuse(node, t`SIGAA's ${code} is already used in this week. Give it once.`),
    ),
  ];
}

export function slotsMustNotOverlap(node: ast.Week, week: Week): Finding[] {
  const uses = node.slots.flatMap(slot =>
    slot.times.flatMap(reference =>
      (timesOfPlace(week, reference) ?? []).map(time => ({ slot, reference, time })),
    ),
  );
  return repeatsIn(uses, use => use.time).map(([repeat, first]) =>
    error(
      'week/overlapping-slots',
      t`${timeName(week, repeat.time)} is already in slot ${first.slot.name}. A time belongs to one slot at most: choose another.`,
      { node: repeat.reference, related: locationOf(first.reference) },
    ),
  );
}

export function slotShouldStayInOneShift(node: ast.Slot, week: Week): Finding[] {
  const times = week.slots.find(slot => slot.name === node.name)?.times;
  if (!times || week.shifts.some(shift => isInShift(week, shift, times))) return [];
  return [
    warning(
      'week/slot-across-shifts',
      t`Slot ${node.name} crosses shifts, so only a discipline that has all of them, or is fixed with "at", can take it. Keep its times in one shift.`,
      { node },
    ),
  ];
}

export function timeMustStartAPeriod(node: ast.TimeReference | ast.When, week: Week): Finding[] {
  const [day, start] = [ast.isWhen(node) ? node.whole.ref : node.day.ref, node.start];
  if (start === undefined || periodsFrom(week, start) || !ast.isDay(day)) return [];
  // An invalid period is reported once, and not again at each time that relies on it.
  const declared = day.$container.$container.shifts.flatMap(shift => shift.periods);
  if (
    declared.length === 0 ||
    declared.some(period => !periodFrom(period) || minutesOf(period.start) === minutesOf(start))
  )
    return [];
  const starts = week.periods.map(period => clockText(period.start));
  return [
    error('time/not-in-week', t`No period starts at ${start}. Use ${listOf(starts, 'or')}.`, {
      node,
      property: 'start',
    }),
  ];
}

export function rangeMustEndAPeriod(node: ast.TimeReference | ast.When, week: Week): Finding[] {
  const { start, end } = node;
  if (!start || !end || periodsFrom(week, start, end)) return [];
  const [first] = periodsFrom(week, start) ?? [];
  if (first === undefined) return [];
  const ends = week.periods.slice(first).map(period => clockText(period.end));
  return [
    error(
      'time/not-in-week',
      t`From ${start} on, no period ends at ${end}. Use ${listOf(ends, 'or')}.`,
      { node, property: 'end' },
    ),
  ];
}

export function placesMustNotRepeat(node: ast.At | ast.Alternative, week: Week): Finding[] {
  if (timesFrom(week, node.places)) return [];
  const uses = node.places.flatMap(place =>
    (timesOfPlace(week, place) ?? []).map(time => ({ place, time })),
  );
  return repeatsIn(uses, use => use.time)
    .slice(0, 1)
    .map(([{ place, time }]) =>
      error(
        'time/repeated',
        t`${timeName(week, time)} is given twice. Give each lesson its own time.`,
        { node: place },
      ),
    );
}
