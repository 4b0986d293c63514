// A part seen block by block. A piece is what one discipline may have in one block, and a column is all that one block holds.
// Rows tie the blocks together; once each row has a price, every block can be solved alone, and that gives a bound.
import { getOrCreate, groupBy, range, sum } from '../../../model/common/collections.js';
import { clash, type Times } from '../../../model/time/week.js';
import type { Thresholds } from '../../parameters/thresholds.js';
import { FORBIDDEN, type Option, type Part } from '../../problem/part.js';
import { SubsetSearch } from '../subset-search.js';

export interface Piece {
  /** The same in every part that has this piece. */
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
  /** The piece that has a shape, for copying a column to another block. */
  shapes: string[];
  itemWithShape: Map<string, number>;
}

/** A discipline that may span blocks or draws on a budget. It has a variable for each pattern and a row for each piece. */
export interface Linked {
  discipline: number;
  patterns: { option: Option; rows: number[]; draws: { row: number; amount: number }[] }[];
}

/** A price for each row. */
export type Duals = Float64Array;

export class Decomposition {
  readonly blocks: Block[];
  readonly linked: Linked[] = [];
  /** What each row must come to: 1 for the row of a discipline that keeps to one block, 0 for a linked piece, and a budget's limit. */
  readonly targets: number[];
  /** The first rows are the budgets: upper limits, whose duals are never positive. */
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

    const reach = part.options.map(options =>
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
      // A pair pays once, however many blocks it meets in. Those are no more than either can touch,
      // so if each meeting is charged that share of the cost, they never add up to more than it.
      const mostMeetings = Math.min(reach[a.discipline], reach[b.discipline]);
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
   * The Lagrangian bound, given the most that any column of each block gains. It holds for any duals y, so it owes nothing to
   * GLPK's accuracy. A timetable is one column for each block and one pattern for each linked discipline. With `use` what it puts in a row,
   *   cost ≥ cost + Σ y·(target − use), since each row is met exactly, or is a budget with y ≤ 0 and use ≤ target,
   *        = Σ y·target + Σ over the patterns (cost + y of its pieces − y·draws) − Σ over the columns (y of its pieces − cost),
   * and each pattern is no cheaper than its discipline's cheapest, and each column gains no more than its block's best.
   */
  bound(duals: Duals, bestGains: number[]): number {
    const priceOf = ({ option, rows, draws }: Linked['patterns'][number]): number => {
      const ofPieces = sum(rows.map(row => duals[row]));
      const ofBudgets = sum(draws.map(({ row, amount }) => amount * duals[row]));
      return option.cost + ofPieces - ofBudgets;
    };
    const cheapestPatterns = this.linked.map(({ patterns }) =>
      patterns.reduce((least, pattern) => Math.min(least, priceOf(pattern)), Infinity),
    );
    const ofTargets = sum(this.targets.map((target, row) => target * duals[row]));
    return ofTargets + sum(cheapestPatterns) - sum(bestGains);
  }

  /** What each piece gains under these duals. In this form they carry over to other parts, and add up over courses. */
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

/** Whether few enough pieces would compete for each block. */
export function isWithinReach({ geometry, options }: Part, thresholds: Thresholds): boolean {
  const crowds = new Map<number, Set<string>>();
  options.forEach((patterns, discipline) => {
    for (const { block, times } of patterns.flatMap(({ pattern }) => geometry.portions[pattern]))
      getOrCreate(crowds, block, () => new Set<string>()).add(`${discipline}@${times.join()}`);
  });
  return [...crowds.values()].every(crowd => crowd.size <= thresholds.pieces);
}
