// The master: a linear program that mixes the known columns so that every row meets its target. GLPK solves it for the duals.
import { sum } from '../../../model/common/collections.js';
import type { Glpk, Row, Variable } from '../../base/glpk.js';
import { FORBIDDEN, type Option } from '../../problem/part.js';
import type { Decomposition, Duals } from './decomposition.js';

export interface Column {
  /** Its block's place in the decomposition. */
  block: number;
  items: number[];
  rows: number[];
  cost: number;
  /** The last round in which it was new or in use. */
  round: number;
}

export interface MasterSolution {
  /** No duals within the box give a bound above this. */
  ceiling: number;
  duals: Duals;
  /** For each block, what a column must gain to improve the master. */
  thresholds: number[];
  /** How much of each linked discipline's patterns the mix takes. */
  weights: Map<Option, number>;
  effort: number;
}

export function gainOf({ rows, cost }: Column, duals: Duals): number {
  let gain = -cost;
  for (const row of rows) gain += duals[row];
  return gain;
}

const COLUMNS_PER_ROW = 4;
const ROUNDS_KEPT = 2;

export class Master {
  private readonly pools: Map<string, Column>[];
  private round = 0;

  constructor(
    private readonly decomposition: Decomposition,
    private readonly glpk: Glpk,
  ) {
    this.pools = decomposition.blocks.map(() => new Map<string, Column>());
  }

  knows(block: number, items: number[]): boolean {
    return this.pools[block].has(items.join());
  }

  /** Undefined if the items conflict. */
  columnOf(block: number, items: number[]): Column | undefined {
    const key = items.join();
    const known = this.pools[block].get(key);
    if (known) return known;
    const {
      pieces,
      pricing: { costs, size },
    } = this.decomposition.blocks[block];
    let cost = sum(items.map(item => pieces[item].cost));
    for (let i = 0; i < items.length; i++)
      for (let j = 0; j < i; j++) cost += costs[items[i] * size + items[j]];
    if (cost === FORBIDDEN) return undefined;
    const column = {
      block,
      items,
      rows: items.map(item => pieces[item].row),
      cost,
      round: -Infinity,
    };
    this.pools[block].set(key, column);
    return column;
  }

  /** Puts a column in the next programs, whatever it gains at the centre. */
  insist(column: Column): void {
    column.round = this.round;
  }

  bestColumns(block: number, duals: Duals, count: number): Column[] {
    const scored = [...this.pools[block].values()].map(column => ({
      column,
      gain: gainOf(column, duals),
    }));
    return scored
      .sort((a, b) => b.gain - a.gain)
      .slice(0, count)
      .map(({ column }) => column);
  }

  /** The program is very degenerate and its duals swing wildly, so they are held within `radius` of `centre`. */
  solve(centre: Duals, radius: number): MasterSolution | undefined {
    const { targets, budgetRows, blocks, linked } = this.decomposition;
    const [firstBlockRow, firstLinkedRow] = [targets.length, targets.length + blocks.length];
    const constraints: Row[] = [
      ...targets.map((value, row): Row => ({ sense: row < budgetRows ? '<=' : '=', value })),
      ...[...blocks, ...linked].map((): Row => ({ sense: '=', value: 1 })),
    ];
    const columns = this.columnsNear(centre);
    const patterns = linked.flatMap((discipline, index) =>
      discipline.patterns.map(pattern => ({ ...pattern, index })),
    );
    const variables: Variable[] = [
      ...columns.map(({ block, rows, cost }): Variable => ({
        cost,
        entries: [...rows, firstBlockRow + block].map(row => [row, 1]),
      })),
      ...patterns.map(({ option, rows, draws, index }): Variable => ({
        cost: option.cost,
        entries: [
          [firstLinkedRow + index, 1],
          ...rows.map((row): [number, number] => [row, -1]),
          ...draws.map(({ row, amount }): [number, number] => [row, amount]),
        ],
      })),
      // Missing a target at a price is the same as a limit on that row's dual.
      ...targets.flatMap((_, row): Variable[] => [
        { cost: centre[row] + radius, entries: [[row, 1]] },
        { cost: radius - centre[row], entries: [[row, -1]] },
      ]),
    ];

    const solution = this.glpk.solveLinear({ constraints, variables });
    if (!solution) return undefined;
    this.round++;
    columns.forEach((column, index) => {
      if (solution.values[index] > 0) this.insist(column);
    });
    return {
      ceiling: solution.objective,
      duals: Float64Array.from(targets, (_, row) =>
        row < budgetRows ? Math.min(0, solution.duals[row]) : solution.duals[row],
      ),
      thresholds: blocks.map((_, block) => -solution.duals[firstBlockRow + block]),
      weights: new Map(
        patterns.map(({ option }, index) => [option, solution.values[columns.length + index]]),
      ),
      effort: (constraints.length * variables.length) / 3,
    };
  }

  private columnsNear(centre: Duals): Column[] {
    const each = Math.ceil((COLUMNS_PER_ROW * centre.length) / this.pools.length);
    return this.pools.flatMap((pool, block) => [
      ...new Set([
        ...this.bestColumns(block, centre, each),
        ...[...pool.values()].filter(column => column.round > this.round - ROUNDS_KEPT),
      ]),
    ]);
  }
}
