import * as ast from './generated/ast.js';
import { numberOf } from './lexing.js';

export interface SolveSettings {
  seconds: number;
  seed: number;
}

export const MOST_SECONDS = 7 * 24 * 60 * 60;
export const MOST_SEED = 2 ** 32 - 1;

export function solveSettingsFrom(node?: ast.Solve): SolveSettings {
  const clauses = node?.clauses ?? [];
  return {
    seconds: numberOf(clauses.find(ast.isTimeLimit)?.value ?? '30'),
    seed: numberOf(clauses.find(ast.isSeed)?.value ?? '1'),
  };
}
