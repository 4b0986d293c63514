import { seededRandom, type Random } from '../../model/common/random.js';
import type { Glpk } from './glpk.js';
import type { Thresholds } from '../parameters/thresholds.js';

export interface Tools {
  glpk: Glpk;
  random: Random;
  thresholds: Thresholds;
}

export type ToolsFor = (ids: number[]) => Tools;

/** Gives each part its own random numbers, so its result does not depend on the other parts. */
export function toolsByPart(glpk: Glpk, seed: number, thresholds: Thresholds): ToolsFor {
  return ([first = 0]) => ({
    glpk,
    thresholds,
    random: seededRandom(seed + Math.imul(first, 0x632be5ab)),
  });
}
