// Where one discipline may meet, whatever the others do.
import { getOrCreate } from '../common/collections.js';
import { RULES } from '../rules/table.js';
import { closedTimesOf } from '../rules/unavailable.js';
import { homeShift, overflowShift, pinnedTimes, type Discipline } from '../semester.js';
import { legalWeeks, type Listing } from '../time/legal-weeks.js';
import { clash, type Shift, type Times, type Week } from '../time/week.js';

export interface Options {
  /** In its own shift, or where `at` puts it. */
  home: Times[];
  /** In its course's overflow shift. */
  overflow: Times[];
  /** False if these are only a sample, so that nothing can be proved from them. */
  isComplete: boolean;
}

const known = new WeakMap<Discipline, Options>();

export function optionsOf(week: Week, discipline: Discipline): Options {
  return getOrCreate(known, discipline, () => findOptions(week, discipline));
}

function findOptions(week: Week, discipline: Discipline): Options {
  const closed = closedTimesOf(week, discipline);
  const listingIn = (shift?: Shift): Listing =>
    shift ? legalWeeks(week, shift, discipline, closed) : { weeks: [], isComplete: true };
  const sieves = Object.values(RULES).filter(
    rule => rule.allows && (rule.appliesTo?.(discipline) ?? true),
  );
  const sifted = ({ weeks }: Listing): Times[] =>
    weeks.filter(times => sieves.every(rule => rule.allows!({ week, discipline, times })));

  const pinned = pinnedTimes(discipline)?.filter(times => !clash(times, closed));
  const home = pinned
    ? { weeks: pinned, isComplete: !discipline.hasUnlistedChoices }
    : listingIn(homeShift(discipline));
  const overflow = listingIn(overflowShift(discipline));
  return {
    home: sifted(home),
    overflow: sifted(overflow),
    isComplete: home.isComplete && overflow.isComplete,
  };
}
