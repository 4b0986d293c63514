// Decomposes a part by blocks. A piece is the times that one discipline may have in one block, and
// a column is a set of pieces for one block. Rows tie the blocks together. Given a dual for each
// row, every block can be priced alone, which gives a lower bound.
import { getOrCreate, groupBy, range, sum } from '../../../model/common/collections.js';
import { clash, type Times } from '../../../model/time/week.js';
import type { Thresholds } from '../../parameters/thresholds.js';
import { FORBIDDEN, type Option, type Part } from '../../problem/part.js';
import { SubsetSearch } from '../subset-search.js';

export interface Piece {
  /** Identifies the piece across parts. */
  key: string;
  discipline: number;
  times: Times;
  row: number;
  cost: number;
}

export interface Block {
  index: number;
  pieces: Piece[];
  pricing: SubsetSearch;
  /** Each piece's discipline and positions in the block, for copying a column to another block. */
  shapes: string[];
  itemWithShape: Map<string, number>;
}

/**
 * A discipline that may span blocks or use a priced budget. The master problem has a variable for
 * each of its patterns, and a row for each of its pieces.
 */
export interface Linked {
  discipline: number;
  patterns: { option: Option; rows: number[]; draws: { row: number; amount: number }[] }[];
}

/** Indexed by row. */
export type Duals = Float64Array;

export class Decomposition {
  readonly blocks: Block[];
  readonly linked: Linked[] = [];
  /**
   * Each row's right-hand side: 1 for a discipline that stays in one block, 0 for a linked piece,
   * and the limit for a budget.
   */
  readonly targets: number[];
  /** The number of budget rows. They come first and are upper limits, so their duals are ≤ 0. */
  readonly budgetRows: number;

  constructor(readonly part: Part) {
    const { geometry } = part;
    const priced = range(part.budgets.length).filter(budget => part.budgets[budget].isPriced);
    this.targets = priced.map(budget => part.budgets[budget].limit);
    this.budgetRows = priced.length;
    const drawsOf = ({ uses }: Option): { row: number; amount: number }[] =>
      uses
        .map(({ budget, amount }) => ({ row: priced.indexOf(budget), amount }))
        .filter(({ row }) => row >= 0);
    const pieces = new Map<string, Piece & { block: number }>();

    part.options.forEach((options, discipline) => {
      const isLinked = options.some(
        option => geometry.portions[option.pattern].length > 1 || drawsOf(option).length > 0,
      );
      const ownRow = isLinked ? -1 : this.addRow(1);
      const patterns = options.map(option => ({
        option,
        draws: drawsOf(option),
        rows: geometry.portions[option.pattern].map(({ block, times }) => {
          const key = `${part.ids[discipline]}@${times.join()}`;
          return getOrCreate(pieces, key, () => ({
            key,
            discipline,
            block,
            times,
            row: isLinked ? this.addRow(0) : ownRow,
            cost: isLinked ? 0 : option.cost,
          })).row;
        }),
      }));
      if (isLinked) this.linked.push({ discipline, patterns });
    });

    const mostBlocks = part.options.map(options =>
      options.reduce((most, { pattern }) => Math.max(most, geometry.portions[pattern].length), 0),
    );
    const isShared = part.links.map(
      links => new Set(links.flatMap(({ shares }) => shares.map(([course]) => course))).size > 1,
    );
    const linkCosts = part.links.map(
      links => new Map(links.map(({ other, cost }) => [other, cost])),
    );
    const costOf = (a: Piece, b: Piece): number => {
      if (a.discipline === b.discipline) return a === b ? 0 : FORBIDDEN;
      if (!clash(a.times, b.times)) return 0;
      // A pair pays once, however many blocks it clashes in. It clashes in no more blocks than
      // either discipline can touch, so these shares never add up to more than its cost.
      const mostMeetings = Math.min(mostBlocks[a.discipline], mostBlocks[b.discipline]);
      return (linkCosts[a.discipline].get(b.discipline) ?? 0) / mostMeetings;
    };
    this.blocks = [...groupBy(pieces.values(), piece => piece.block)].map(([index, members]) => {
      const costs = Float64Array.from(members.flatMap(a => members.map(b => costOf(a, b))));
      const shapes = members.map(
        ({ discipline, times }) =>
          `${discipline}@${times.map(time => geometry.blocks[index].indexOf(time)).join()}`,
      );
      return {
        index,
        pieces: members,
        pricing: new SubsetSearch(
          members.length,
          costs,
          members.map(piece => isShared[piece.discipline]),
        ),
        shapes,
        itemWithShape: new Map(shapes.map((shape, item) => [shape, item])),
      };
    });
  }

  gainsIn(block: Block, duals: Duals): Float64Array {
    return Float64Array.from(block.pieces, piece => duals[piece.row] - piece.cost);
  }

  /**
   * Returns the Lagrangian lower bound, given the best gain of a column in each block. It holds for
   * any duals y, so it does not depend on GLPK's accuracy.
   *
   * A timetable is a column for each block and a pattern for each linked discipline. Let `use` be
   * its total in a row. Each row is met exactly, or is a budget with y ≤ 0 and use ≤ target, so
   *   cost ≥ cost + Σ y·(target − use)
   *        = Σ y·target + Σ over the patterns (cost + y of its pieces − y·draws)
   *                     − Σ over the columns (y of its pieces − cost).
   * No pattern is below its discipline's cheapest, and no column gains more than its block's best.
   */
  bound(duals: Duals, bestGains: number[]): number {
    const reducedCostOf = ({ option, rows, draws }: Linked['patterns'][number]): number => {
      const ofPieces = sum(rows.map(row => duals[row]));
      const ofBudgets = sum(draws.map(({ row, amount }) => amount * duals[row]));
      return option.cost + ofPieces - ofBudgets;
    };
    const cheapestPatterns = this.linked.map(({ patterns }) =>
      patterns.reduce((least, pattern) => Math.min(least, reducedCostOf(pattern)), Infinity),
    );
    const ofTargets = sum(this.targets.map((target, row) => target * duals[row]));
    return ofTargets + sum(cheapestPatterns) - sum(bestGains);
  }

  /**
   * Returns each piece's price: its dual less its cost. Unlike duals, prices carry over to other
   * parts, and add up over courses.
   */
  pricesFrom(duals: Duals): Map<string, number> {
    return new Map(
      this.blocks.flatMap(block =>
        block.pieces.map(piece => [piece.key, duals[piece.row] - piece.cost]),
      ),
    );
  }

  dualsFrom(prices: Map<string, number>): Duals {
    const duals = Float64Array.from(range(this.targets.length), row =>
      row < this.budgetRows ? 0 : Infinity,
    );
    for (const block of this.blocks)
      for (const piece of block.pieces)
        duals[piece.row] = Math.min(duals[piece.row], (prices.get(piece.key) ?? 0) + piece.cost);
    return duals;
  }

  private addRow(target: number): number {
    return this.targets.push(target) - 1;
  }
}

/** Whether every block has few enough pieces for exact pricing. */
export function isWithinReach({ geometry, options }: Part, thresholds: Thresholds): boolean {
  const piecesByBlock = new Map<number, Set<string>>();
  options.forEach((patterns, discipline) => {
    for (const { block, times } of patterns.flatMap(({ pattern }) => geometry.portions[pattern]))
      getOrCreate(piecesByBlock, block, () => new Set<string>()).add(
        `${discipline}@${times.join()}`,
      );
  });
  return [...piecesByBlock.values()].every(pieces => pieces.size <= thresholds.pieces);
}
