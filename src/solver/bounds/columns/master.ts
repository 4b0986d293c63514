// The master problem: a linear program that mixes the known columns so that every row meets its
// target. GLPK solves it for the duals.
import { sum } from '../../../model/common/collections.js';
import type { Glpk, Row, Variable } from '../../base/glpk.js';
import { COLUMN_GENERATION } from '../../parameters/bounds.js';
import { FORBIDDEN, type Option } from '../../problem/part.js';
import type { Decomposition, Duals } from './decomposition.js';

export interface Column {
  /** The index of the column's block in `Decomposition.blocks`. */
  block: number;
  items: number[];
  rows: number[];
  cost: number;
  /** The last round in which the column entered the master problem or was in its solution. */
  round: number;
}

export interface MasterSolution {
  /** No duals within the box give a bound above this. */
  ceiling: number;
  duals: Duals;
  /** For each block, the gain above which a column has a negative reduced cost. */
  gainsToEnter: number[];
  /** The solution's value for each option of a linked discipline. */
  weights: Map<Option, number>;
  effort: number;
}

export function gainOf({ rows, cost }: Column, duals: Duals): number {
  let gain = -cost;
  for (const row of rows) gain += duals[row];
  return gain;
}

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

  /** Returns the column with these items, pooling it if it is new. Undefined if they conflict. */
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

  /** Keeps a column in the master problem for the next rounds, whatever it gains at the centre. */
  keep(column: Column): void {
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

  /**
   * Solves the master problem with its duals held in a box of `radius` around `centre`. The problem
   * is very degenerate, and its duals would otherwise oscillate.
   */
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
      // A slack variable with a cost is equivalent to a limit on its row's dual.
      ...targets.flatMap((_, row): Variable[] => [
        { cost: centre[row] + radius, entries: [[row, 1]] },
        { cost: radius - centre[row], entries: [[row, -1]] },
      ]),
    ];

    const solution = this.glpk.solveLinear({ constraints, variables });
    if (!solution) return undefined;
    this.round++;
    columns.forEach((column, index) => {
      if (solution.values[index] > 0) this.keep(column);
    });
    return {
      ceiling: solution.objective,
      duals: Float64Array.from(targets, (_, row) =>
        row < budgetRows ? Math.min(0, solution.duals[row]) : solution.duals[row],
      ),
      gainsToEnter: blocks.map((_, block) => -solution.duals[firstBlockRow + block]),
      weights: new Map(
        patterns.map(({ option }, index) => [option, solution.values[columns.length + index]]),
      ),
      effort: (constraints.length * variables.length) / COLUMN_GENERATION.cellsPerEffort,
    };
  }

  private columnsNear(centre: Duals): Column[] {
    const { columnsPerRow, roundsKept } = COLUMN_GENERATION;
    const each = Math.ceil((columnsPerRow * centre.length) / this.pools.length);
    return this.pools.flatMap((pool, block) => [
      ...new Set([
        ...this.bestColumns(block, centre, each),
        ...[...pool.values()].filter(column => column.round > this.round - roundsKept),
      ]),
    ]);
  }
}
