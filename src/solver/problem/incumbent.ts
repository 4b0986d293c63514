import { sum } from '../../model/common/collections.js';
import { leastPriceOf, mustHold } from './constraint.js';
import {
  cheapestOptions,
  costOf,
  FORBIDDEN,
  optionAt,
  TOLERANCE,
  type Assignment,
  type Option,
  type Part,
} from './part.js';

/** How far below a whole number a bound may be by rounding alone. */
const ROUNDING = 1e-4;

/** The best that is known of a part: a legal assignment, and a proved bound on the cost of any. */
export class Incumbent {
  cost: number;
  bound: number;
  /** Every timetable costs a whole number, as with a demand. */
  private readonly isWhole: boolean;

  constructor(
    private readonly part: Part,
    public assignment: Assignment,
    private readonly isAcceptable: (assignment: Assignment) => boolean = () => true,
  ) {
    this.isWhole = hasWholeCosts(part);
    this.cost = costOf(part, assignment);
    this.bound = cheapestOptions(part) + leastPriceOf(part.constraints, part.options);
  }

  /** What a solution must cost less than to be worth finding. */
  get cutoff(): number {
    return this.cost - (this.isWhole ? 1 - 2 * ROUNDING : TOLERANCE);
  }

  get isProved(): boolean {
    return this.bound >= this.cutoff;
  }

  offer(assignment: Assignment): void {
    const cost = costOf(this.part, assignment);
    if (cost >= this.cutoff) return;
    const nearer = withoutNeedlessMoves(this.part, assignment, cost);
    if (!this.isAcceptable(nearer.assignment)) return;
    this.assignment = nearer.assignment;
    this.cost = nearer.cost;
  }

  /** `bound` need only hold for the solutions that beat the best one. */
  raiseBound(bound: number): void {
    const rounded = this.isWhole ? Math.ceil(bound - ROUNDING) : bound;
    this.bound = Math.max(this.bound, Math.min(rounded, this.cost));
  }
}

function hasWholeCosts({ links, options, constraints }: Part): boolean {
  const isWhole = ({ cost }: { cost: number }): boolean =>
    cost === FORBIDDEN || Number.isInteger(cost);
  return constraints.every(mustHold) && [...links, ...options].every(own => own.every(isWhole));
}

/** Takes back each move that gains nothing by itself, since a search that is cut short never gets to break its ties. */
function withoutNeedlessMoves(
  part: Part,
  found: Assignment,
  cost: number,
): { assignment: Assignment; cost: number } {
  const nearer = { assignment: [...found], cost };
  const priceAt = (discipline: number, option: Option): number => {
    const clashing = part.links[discipline].filter(({ other }) =>
      part.geometry.clash(option.pattern, nearer.assignment[other]),
    );
    return option.cost + sum(clashing.map(link => link.cost));
  };
  const takeBack = (discipline: number): boolean => {
    const now = optionAt(part, discipline, nearer.assignment[discipline])!;
    const before = now.moves > 0 && part.options[discipline].find(({ moves }) => moves === 0);
    if (!before || priceAt(discipline, before) > priceAt(discipline, now)) return false;
    const assignment = nearer.assignment.with(discipline, before.pattern);
    const changed = costOf(part, assignment);
    if (changed > cost + TOLERANCE / 100) return false;
    Object.assign(nearer, { assignment, cost: changed });
    return true;
  };

  let isShrinking = true;
  while (isShrinking) {
    isShrinking = false;
    for (const discipline of found.keys()) if (takeBack(discipline)) isShrinking = true;
  }
  return nearer;
}
