// The term from which a forecast looks ahead, or the reason why the history allows no forecast.
import { t } from '@vscode/l10n';
import { sum } from '../../model/common/collections.js';
import { plural } from '../../model/common/wording.js';
import {
  isRegular,
  justBefore,
  shiftTerm,
  termBefore,
  termName,
  termsBetween,
  type Term,
} from '../../tables/term.js';
import { enrolmentsIn, type Past } from './past.js';

export interface Horizon {
  /** The term that is forecast. */
  target: Term;
  /** The term whose students the forecast starts from. */
  base: Term;
  areResultsOut: boolean;
  /** The last term whose passes may be read. */
  passesUntil: Term;
}

const TERMS_LEARNT_FROM = 8;
const LEAST_TERMS = 3;
const LEAST_ENROLMENTS = 50;
/** How far the target may be from the base, in regular terms. */
const FURTHEST_AHEAD = 2;

/**
 * Returns the horizon for `target`. It allows every known pass to be read, even if only some of the
 * last term's results are out.
 */
export function horizonOf({ terms, areResultsOut }: Past, target: Term): Horizon {
  return { target, base: terms.at(-1) ?? termBefore(target), areResultsOut, passesUntil: Infinity };
}

/** Returns the horizon for an earlier target, with the same distance from base to target. */
export function horizonLike({ target, base, areResultsOut }: Horizon, earlier: Term): Horizon {
  const own = shiftTerm(base, target, earlier);
  const passesUntil = areResultsOut ? own : justBefore(own);
  return { target: earlier, base: own, areResultsOut, passesUntil };
}

/**
 * Returns the training horizons: earlier terms, each seen from the same distance as `horizon`, from
 * which the forecast learns what students go on to take.
 */
export function precedentsOf({ terms }: Past, horizon: Horizon): Horizon[] {
  return terms
    .filter(term => term <= horizon.base)
    .slice(-TERMS_LEARNT_FROM)
    .map(term => horizonLike(horizon, term))
    .filter(({ base }) => terms.includes(base));
}

/** Returns a message, with its remedy, if no forecast is possible. */
export function shortfallOf(past: Past, horizon: Horizon): string | undefined {
  const { target, base } = horizon;
  const terms = past.terms.filter(term => term <= base);
  const name = termName(target);
  if (!isRegular(target)) return t`${name} is a summer term, and only regular terms are forecast.`;
  if (terms.length === 0)
    return t`The history has no enrolments before ${name}. Link a table of "enrolments" with their results: "approvals" do not say who sat in a class.`;
  if (termsBetween(base, target) > FURTHEST_AHEAD)
    return t`The history ends in ${termName(base)}, too long before ${name}. Link the enrolments of ${termName(termBefore(target))}, even with no results yet.`;

  const enrolments = sum(terms.map(term => enrolmentsIn(past, term)));
  const isEnough = terms.length >= LEAST_TERMS && enrolments >= LEAST_ENROLMENTS;
  if (isEnough && terms.includes(base) && precedentsOf(past, horizon).length > 0) return undefined;
  const held = t`${plural(enrolments, t`enrolment`, t`enrolments`)} in ${plural(terms.length, t`term`, t`terms`)}`;
  return t`The history has ${held} before ${name}, and a forecast needs ${LEAST_ENROLMENTS} in ${LEAST_TERMS} terms in a row. Link more terms.`;
}
