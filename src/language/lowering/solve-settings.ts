import { AstUtils } from 'langium';
import { resolvePath } from '../workspace/file-system.js';
import * as ast from '../generated/ast.js';
import { numberOf } from '../parsing/lexing.js';

export interface SolveSettings {
  seconds: number;
  seed: number;
  figure: 'cost' | 'lost';
  near?: { path: string; moves: number };
}

export const MOST_SECONDS = 7 * 24 * 60 * 60;
export const MOST_SEED = 2 ** 32 - 1;

export function solveSettingsFrom(node?: ast.Solve): SolveSettings {
  const clauses = node?.clauses ?? [];
  const near = clauses.find(ast.isNear);
  return {
    figure: clauses.find(ast.isMinimize)?.figure ?? 'cost',
    near: near && {
      path: resolvePath(AstUtils.getDocument(near), near.path).fsPath,
      moves: numberOf(near.value ?? '0'),
    },
    seconds: numberOf(clauses.find(ast.isTimeLimit)?.value ?? '30'),
    seed: numberOf(clauses.find(ast.isSeed)?.value ?? '1'),
  };
}
