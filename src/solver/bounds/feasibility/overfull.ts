// A lower bound on the count, by counting lessons. A turma with eleven lessons for ten times needs
// one overflow, but the linear relaxation sees only a third of one, and GLPK may never finish
// branching over several such turmas.
import { cliqueCover } from '../../base/cliques.js';
import type { Part } from '../../problem/part.js';
import { loadsOf, mostThatFit, stretchesOf, type Load } from '../../problem/stretches.js';

/** A clique of rivals that cannot all take options that add nothing to the count. */
export interface Overfull {
  members: number[];
  /** At least this many members add to the count. */
  least: number;
  /** The members that may add to the count when only `least` do. */
  mayCount: number[];
}

/** Returns disjoint overfull cliques, so that their counts add up. */
export function overfullCliques(part: Part, rivals: Set<number>[]): Overfull[] {
  if (part.options.every(options => options.every(({ cost }) => cost === 0))) return [];
  const free = part.options.map(options => options.filter(({ cost }) => cost === 0));
  const loads = loadsOf(part.geometry.patterns, free);
  const taken = new Set<number>();
  const found: Overfull[] = [];
  for (const clique of cliqueCover(rivals)) {
    const open = clique.filter(member => free[member].length > 0 && !taken.has(member));
    for (const stretch of stretchesOf(open.map(member => ({ ...loads[member], member })))) {
      const fitting = mostThatFit(stretch);
      const least = stretch.loads.length - fitting;
      if (least === 0) continue;
      const fitsWithout = (left: Load): boolean =>
        mostThatFit({ ...stretch, loads: stretch.loads.filter(load => load !== left) }) === fitting;
      const members = stretch.loads.map(({ member }) => member);
      const mayCount = stretch.loads.filter(fitsWithout).map(({ member }) => member);
      found.push({ members, least, mayCount });
      for (const member of members) taken.add(member);
    }
  }
  return found;
}
