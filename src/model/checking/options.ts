// The meeting patterns that one discipline may take, regardless of the other disciplines.
import { getOrCreate } from '../common/collections.js';
import { isAmong } from '../rules/kinds/habits.js';
import { RULES } from '../rules/table.js';
import { closedTimesOf } from '../rules/kinds/unavailable.js';
import { homeShift, overflowShift, pinnedTimes, type Discipline } from '../semester.js';
import { patternsOf, type Listing } from '../time/patterns.js';
import { clash, isInShift, type Shift, type Times, type Week } from '../time/week.js';
import { ownViolations } from './own-rules.js';

export interface Options {
  /** The patterns in the discipline's own shift, or those that its `at` names. */
  home: Times[];
  /** The patterns in the course's overflow shift. */
  overflow: Times[];
  /** False if the patterns are only a sample, in which case nothing can be proved from them. */
  isComplete: boolean;
}

const known = new WeakMap<Discipline, Options>();

export function optionsOf(week: Week, discipline: Discipline): Options {
  return getOrCreate(known, discipline, () => findOptions(week, discipline));
}

function findOptions(week: Week, discipline: Discipline): Options {
  const closed = closedTimesOf(week, discipline);
  const listingIn = (shift?: Shift): Listing =>
    shift
      ? usualAmong(patternsOf(week, shift, discipline, closed), week, shift, discipline)
      : { patterns: [], isComplete: true };
  const sieves = Object.values(RULES).filter(
    rule => rule.allows && (rule.appliesTo?.(discipline) ?? true),
  );
  const sifted = ({ patterns }: Listing): Times[] =>
    patterns.filter(times => sieves.every(rule => rule.allows!({ week, discipline, times })));

  const pinned = pinnedTimes(discipline)?.filter(times => !clash(times, closed));
  const home = pinned
    ? { patterns: pinned, isComplete: !discipline.hasUnlistedChoices }
    : listingIn(homeShift(discipline));
  const overflow = listingIn(overflowShift(discipline));
  return {
    home: sifted(home),
    overflow: sifted(overflow),
    isComplete: home.isComplete && overflow.isComplete,
  };
}

const knownUsual = new WeakMap<Listing, Map<readonly Times[], Listing>>();

/**
 * Restricts a listing to the discipline's usual times under `habits`. Those are few, so the result
 * is complete even if `listing` is only a sample.
 */
function usualAmong(listing: Listing, week: Week, shift: Shift, discipline: Discipline): Listing {
  const { usualTimes } = discipline;
  if (!usualTimes) return listing;
  if (!listing.isComplete) {
    const isLegal = (times: Times): boolean =>
      isInShift(week, shift, times) && ownViolations(week, discipline, times).length === 0;
    return { patterns: usualTimes.filter(isLegal), isComplete: true };
  }
  const ofListing = getOrCreate(knownUsual, listing, () => new Map<readonly Times[], Listing>());
  return getOrCreate(ofListing, usualTimes, () => ({
    patterns: listing.patterns.filter(times => isAmong(usualTimes, times)),
    isComplete: true,
  }));
}
