// What the rules that may take a weight have in common.
import { t } from '@vscode/l10n';
import { listOf } from '../common/wording.js';
import type { Discipline, Semester, Weighted } from '../semester.js';
import type { Violation } from './rule.js';

/** `line` is the rule as the language writes it. A wish that is not met needs no remedy. */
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

/** A wish is known outside the model by its place here. */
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

/** It has the same disciplines, so costs and timetables hold for both. */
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
