// Finds the codes of a curriculum that a student cannot take after failing a given code.

import { type Expression, holds, codesIn } from './expression.js';

/** Returns a code's prerequisites, all of which must be met. */
export type Needs = (code: string) => Expression[];

/**
 * Returns a test of whether a code needs `failed`, directly or through other prerequisites. The
 * student is assumed to pass only what the course requires, so an alternative prerequisite from
 * outside the course does not help.
 */
export function dependenceOn(
  failed: string,
  needsOf: Needs,
  isRequired: (code: string) => boolean,
): (code: string) => boolean {
  const known = new Map([[failed, true]]);

  function isClosed(code: string): boolean {
    if (known.has(code)) return known.get(code)!;
    // Set before recursing, so that a cycle of prerequisites terminates.
    known.set(code, false);
    known.set(code, needsOf(code).some(cannotBeMet));
    return known.get(code)!;
  }

  function cannotBeMet(expression: Expression): boolean {
    if (typeof expression === 'string') return isClosed(expression);
    if (expression.needs === 'all') return expression.of.some(cannotBeMet);
    return likeliestAmong(expression.of).every(cannotBeMet);
  }

  function likeliestAmong(alternatives: Expression[]): Expression[] {
    const within = alternatives.filter(alternative => holds(alternative, isRequired));
    const partly = alternatives.filter(alternative => codesIn(alternative).some(isRequired));
    return [within, partly, alternatives].find(({ length }) => length > 0)!;
  }

  return isClosed;
}
