import { range, sum, unique } from '../../../model/common/collections.js';
import { cliqueCover } from '../../base/cliques.js';
import { COLUMN_GENERATION } from '../../parameters/bounds.js';
import { conflictSets, FORBIDDEN, type Assignment } from '../../problem/part.js';
import type { Decomposition } from './decomposition.js';

/**
 * Returns a first guess at each piece's price, from its discipline's mean cost per lesson when the
 * other disciplines stay as in `assignment`.
 */
export function firstPrices(
  { part, blocks }: Decomposition,
  assignment: Assignment,
): Map<string, number> {
  const { geometry, options, links } = part;
  const lessons = options.map(([{ pattern }]) => geometry.patterns[pattern].length);
  const perLesson = range(options.length).map(discipline => {
    const priced = links[discipline].filter(link => link.cost !== FORBIDDEN);
    const costs = options[discipline]
      .slice(0, COLUMN_GENERATION.patternsSampled)
      .map(({ pattern, cost }) => {
        const clashing = priced.filter(({ other }) => geometry.clash(pattern, assignment[other]));
        return cost + sum(clashing.map(link => link.cost));
      });
    return sum(costs) / costs.length / lessons[discipline];
  });

  // A turma that fills its shift has a lesson at every time. A premium on its lessons does not
  // lower the bound, and lets pricing skip the columns that omit the turma.
  const premium = COLUMN_GENERATION.fullTurmaPremium * Math.max(...perLesson);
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
