import { seededRandom, type Random } from '../../model/common/random.js';
import type { Glpk } from './glpk.js';
import type { Thresholds } from '../parameters/thresholds.js';

export interface Tools {
  glpk: Glpk;
  random: Random;
  thresholds: Thresholds;
}

export type ToolsFor = (ids: number[]) => Tools;

/** Each part draws its own numbers, so its result does not depend on how the parts take turns. */
export function toolsByPart(glpk: Glpk, seed: number, thresholds: Thresholds): ToolsFor {
  return ([first = 0]) => ({
    glpk,
    thresholds,
    random: seededRandom(seed + Math.imul(first, 0x632be5ab)),
  });
}
