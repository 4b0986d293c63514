import { range } from '../../model/common/collections.js';

/** Cliques that together hold every edge, found greedily. With rule 1 alone they are about the turmas. */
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
