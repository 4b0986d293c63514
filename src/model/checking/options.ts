// Where one discipline may meet, whatever the others do.
import { t } from '@vscode/l10n';
import { ascending, getOrCreate, unique } from '../common/collections.js';
import { legalWeeks, type Listing } from '../time/legal-weeks.js';
import { homeShift, overflowShift, pinnedTimes, type Discipline } from '../semester.js';
import { clash, dayOf, type Shift, type Times, type Week } from '../time/week.js';

export interface Options {
  /** In its own shift, or where `at` puts it. */
  home: Times[];
  /** In its course's overflow shift. */
  overflow: Times[];
  /** False if these are only a sample, so that nothing can be proved from them. */
  isComplete: boolean;
}

/** Someone or something that keeps a discipline out of some times. */
export interface Closure {
  /** Undefined for the campus. */
  name?: string;
  times: Times;
}

/** A turma binds its own disciplines and those that it requires, but not another's that it may take. */
export function closuresOf(week: Week, discipline: Discipline): Closure[] {
  const turmas = unique([discipline.turma, ...discipline.requiredFor]);
  return [
    { times: week.closed },
    { name: discipline.id, times: discipline.unavailable },
    ...turmas.map(({ id, unavailable }) => ({ name: id, times: unavailable })),
    ...discipline.teachers.map(({ title, unavailable }) => ({ name: title, times: unavailable })),
  ].filter(({ times }) => times.length > 0);
}

export function closureText({ name }: Closure): string {
  return name === undefined ? t`the campus is closed` : t`${name} is unavailable`;
}

export function closedTimesOf(week: Week, discipline: Discipline): Times {
  return ascending(closuresOf(week, discipline).flatMap(({ times }) => times));
}

const known = new WeakMap<Discipline, Options>();

export function optionsOf(week: Week, discipline: Discipline): Options {
  return getOrCreate(known, discipline, () => findOptions(week, discipline));
}

function findOptions(week: Week, discipline: Discipline): Options {
  const closed = closedTimesOf(week, discipline);
  const listingIn = (shift?: Shift): Listing =>
    shift ? legalWeeks(week, shift, discipline, closed) : { weeks: [], isComplete: true };
  const onItsDays = ({ weeks }: Listing): Times[] =>
    discipline.days.length === 0
      ? weeks
      : weeks.filter(times =>
          discipline.days.every(day => times.some(time => dayOf(week, time) === day)),
        );

  const pinned = pinnedTimes(discipline)?.filter(times => !clash(times, closed));
  const home = pinned
    ? { weeks: pinned, isComplete: !discipline.hasUnlistedChoices }
    : listingIn(homeShift(discipline));
  const overflow = listingIn(overflowShift(discipline));
  return {
    home: onItsDays(home),
    overflow: onItsDays(overflow),
    isComplete: home.isComplete && overflow.isComplete,
  };
}
