import { range, sum, unique } from '../../../model/common/collections.js';
import { cliqueCover } from '../../base/cliques.js';
import { conflictSets, FORBIDDEN, type Assignment } from '../../problem/part.js';
import type { Decomposition } from './decomposition.js';

const PATTERNS_SAMPLED = 64;

/** A first guess at what each piece is worth: what its discipline would pay there, beside the others as they are now. */
export function firstPrices(
  { part, blocks }: Decomposition,
  assignment: Assignment,
): Map<string, number> {
  const { geometry, options, links } = part;
  const lessons = options.map(([{ pattern }]) => geometry.patterns[pattern].length);
  const perLesson = range(options.length).map(discipline => {
    const priced = links[discipline].filter(link => link.cost !== FORBIDDEN);
    const costs = options[discipline].slice(0, PATTERNS_SAMPLED).map(({ pattern, cost }) => {
      const clashing = priced.filter(({ other }) => geometry.clash(pattern, assignment[other]));
      return cost + sum(clashing.map(link => link.cost));
    });
    return sum(costs) / costs.length / lessons[discipline];
  });

  // A turma that fills its shift has a lesson at every time. A premium on its lessons leaves the bound no lower,
  // and spares pricing all the columns that leave it out.
  const premium = 2 * Math.max(...perLesson);
  for (const clique of cliqueCover(conflictSets(part))) {
    const times = unique(
      clique.flatMap(member =>
        options[member].flatMap(({ pattern }) => geometry.patterns[pattern]),
      ),
    );
    if (times.length === sum(clique.map(member => lessons[member])))
      for (const member of clique) perLesson[member] += premium;
  }
  return new Map(
    blocks
      .flatMap(block => block.pieces)
      .map(({ key, discipline, times, cost }) => [
        key,
        perLesson[discipline] * times.length - cost,
      ]),
  );
}
