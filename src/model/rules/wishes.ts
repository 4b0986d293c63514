// What the rules that may take a weight have in common.
import { t } from '@vscode/l10n';
import { listOf } from '../common/wording.js';
import type { Discipline, Semester, Weighted } from '../semester.js';
import type { Violation } from './rule.js';

/**
 * Builds the violation of a rule or wish. `line` is the rule as written in a .pahd file. The
 * message for a wish suggests no remedy.
 */
export function breachOf(
  rule: Weighted,
  code: string,
  fact: string,
  line: string,
  disciplines: Discipline[],
): Violation {
  if (rule.weight !== undefined)
    return { code, message: t`${fact}, against the wish "${line}".`, disciplines, wish: rule };
  const names = listOf(
    disciplines.map(({ id }) => id),
    'or',
    4,
  );
  return {
    code,
    message: t`${fact}, against the rule "${line}". Move ${names}.`,
    brief: t`${fact}, against "${line}"`,
    disciplines,
  };
}

/** Returns all the wishes. Outside the model, a wish is identified by its index in this list. */
export function wishesOf({
  limits = [],
  travels = [],
  avoidances = [],
  relations,
}: Semester): Weighted[] {
  return [...limits, ...travels, ...avoidances, ...relations].filter(
    ({ weight }) => weight !== undefined,
  );
}

/**
 * Returns the semester with one wish made a hard rule. The copy has the same discipline objects, so
 * costs and timetables are valid for both.
 */
export function withWishAsRule(semester: Semester, wish: Weighted): Semester {
  const hardened = <T extends Weighted>(rule: T): T =>
    rule === wish ? { ...rule, weight: undefined } : rule;
  return {
    ...semester,
    limits: semester.limits?.map(hardened),
    travels: semester.travels?.map(hardened),
    avoidances: semester.avoidances?.map(hardened),
    relations: semester.relations.map(hardened),
  };
}
