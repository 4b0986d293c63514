import { range } from '../../model/common/collections.js';

/**
 * Returns cliques that cover every edge, found greedily. Where all conflicts come from required
 * disciplines, the cliques are roughly the turmas.
 */
export function cliqueCover(neighbours: Set<number>[]): number[][] {
  const uncovered = neighbours.map(set => new Set(set));
  const cliques: number[][] = [];
  for (const node of range(neighbours.length)) {
    for (const first of uncovered[node]) {
      const clique = [node, first];
      for (const candidate of [...uncovered[node], ...neighbours[node]]) {
        if (clique.every(member => neighbours[candidate].has(member))) clique.push(candidate);
      }
      for (const member of clique) for (const other of clique) uncovered[member].delete(other);
      cliques.push(clique);
    }
  }
  return cliques;
}
