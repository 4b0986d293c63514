// `minimize lost`. Losses are not a sum over pairs, so the relaxation does not apply: it anneals from a cheap timetable,
// and only a small semester is proved, by trying everything.
import { maxBy, range, sum, unique } from '../../model/common/collections.js';
import type { Random } from '../../model/common/random.js';
import type { Glpk } from '../base/glpk.js';
import { DEFAULT_LIMITS, share, type Limits, type Task } from '../base/task.js';
import { toolsByPart } from '../base/tools.js';
import { typicalCostOf } from '../finding/annealing.js';
import { Losses, UNPLACED, type Cohort } from '../finding/losses.js';
import { Moves } from '../finding/moves.js';
import type { RoomCheck } from '../finding/room-check.js';
import { WorkingSolution } from '../finding/working-solution.js';
import {
  conflictSets,
  costOf,
  FORBIDDEN,
  optionAt,
  TOLERANCE,
  type Assignment,
  type Option,
  type Part,
} from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import type { Progress } from '../problem/progress.js';
import { minimiseCost } from './for-cost.js';
import { settleRules } from './rules-first.js';
import { leastDisliked } from './tie-break.js';

const EFFORT_ON_COST = 300_000;
const EFFORT_ON_TIES = 1_000_000;
const ANNEALING_TO_PROOF = 8;

export function* solveForLost(
  problem: Problem,
  cohorts: Cohort[],
  glpk: Glpk,
  seed: number,
  report: (progress: Progress) => void,
  limits: Limits = DEFAULT_LIMITS,
): Task {
  const toolsFor = toolsByPart(glpk, seed, limits);
  const legal = yield* settleRules(problem, toolsFor);
  if (!legal) return report({ status: 'infeasible', bound: 0 });
  const part = legal.reduction.partOf(legal.reduction.unsettled, 'by anything');
  const lostSearch = new LostSearch(
    part,
    new Losses(cohorts, part.geometry, legal.reduction.domains),
    legal.witness,
    legal.roomCheck,
    report,
  );
  lostSearch.offer(leastDisliked(part));
  let spent = 0;
  for (const effort of minimiseCost(legal, toolsFor, ({ best }) =>
    lostSearch.offer(part.ids.map(id => best!.assignment[id])),
  )) {
    if ((spent += effort) > EFFORT_ON_COST) break;
    yield effort;
  }
  let sinceProved = 0;
  for (const effort of share(
    [lostSearch.tryEverything(), lostSearch.keepAnnealing(toolsFor([]).random, limits.annealing)],
    [1, ANNEALING_TO_PROOF],
    () => lostSearch.isExhausted,
  )) {
    if (lostSearch.isProved && (sinceProved += effort) > EFFORT_ON_TIES) break;
    yield effort;
  }
}

/** A value is the options lost, with the dislikes as a fraction of one, so that they only break ties. */
class LostSearch {
  isExhausted = false;
  private best: Assignment = [];
  private value = Infinity;
  private lost = Infinity;
  private bound: number;
  private readonly valueOfDislike: number;

  constructor(
    private readonly part: Part,
    private readonly losses: Losses,
    private readonly witness: Assignment,
    private readonly roomCheck: RoomCheck,
    private readonly report: (progress: Progress) => void,
  ) {
    this.bound = losses.bound;
    this.valueOfDislike =
      1 / (1 + sum(part.options.map(options => maxBy(options, option => option.dislike).dislike)));
    this.offer(part.ids.map(id => witness[id]));
  }

  get isProved(): boolean {
    return this.bound >= this.lost;
  }

  offer(assignment: Assignment): void {
    if (costOf(this.part, assignment) === FORBIDDEN) return;
    const lost = sum(this.lossesUnder(this.whole(assignment)));
    const value =
      lost +
      this.valueOfDislike *
        sum(assignment.map((week, discipline) => optionAt(this.part, discipline, week)!.dislike));
    if (value >= this.value - TOLERANCE) return;
    if (!this.roomCheck.hasRoomsFor(this.whole(assignment))) return;
    [this.best, this.value, this.lost] = [[...assignment], value, lost];
    this.tell();
  }

  *keepAnnealing(random: Random, stepsEach: number): Task {
    for (
      let steps = stepsEach;
      this.part.ids.length > 0;
      steps = Math.min(2 * steps, 16 * stepsEach)
    ) {
      yield* this.anneal(random, steps * this.part.ids.length);
      yield 1000;
    }
  }

  *tryEverything(): Task {
    const { part, losses } = this;
    const rivals = conflictSets(part);
    const order = range(part.ids.length).sort(
      (a, b) => losses.cohortsOf[part.ids[b]].length - losses.cohortsOf[part.ids[a]].length,
    );
    const weeks = this.whole(part.ids.map(() => UNPLACED));
    const spare = part.budgets.map(({ limit }) => limit);
    const lossOf = (id: number): number =>
      sum(losses.cohortsOf[id].map(cohort => losses.of(cohort, weeks)));
    const draw = ({ uses }: Option, sign: number): void =>
      uses.forEach(({ budget, amount }) => {
        spare[budget] -= sign * amount;
      });
    const [valueOfDislike, isHopeless] = [
      this.valueOfDislike,
      (lost: number, dislike: number) =>
        Math.max(lost, this.bound) + dislike >= this.value - TOLERANCE,
    ];
    const finish = (): void => this.offer(part.ids.map(id => weeks[id]));

    function* place(depth: number, lost: number, dislike: number): Task {
      if (isHopeless(lost, dislike)) return;
      if (depth === order.length) return finish();
      const [discipline, id] = [order[depth], part.ids[order[depth]]];
      const before = lossOf(id);
      yield part.options[discipline].length * (1 + losses.cohortsOf[id].length / 2);
      for (const option of part.options[discipline]) {
        if (
          [...rivals[discipline]].some(
            rival =>
              weeks[part.ids[rival]] !== UNPLACED &&
              part.geometry.clash(option.week, weeks[part.ids[rival]]),
          )
        )
          continue;
        weeks[id] = option.week;
        draw(option, 1);
        if (option.uses.every(({ budget }) => spare[budget] >= 0))
          yield* place(
            depth + 1,
            lost - before + lossOf(id),
            dislike + valueOfDislike * option.dislike,
          );
        draw(option, -1);
        weeks[id] = UNPLACED;
      }
    }
    yield* place(0, sum(this.lossesUnder(weeks)), 0);
    // A timetable that was refused on a doubt may have been better.
    if (!this.roomCheck.isSure) return;
    [this.bound, this.isExhausted] = [this.lost, true];
    this.tell();
  }

  private *anneal(random: Random, steps: number): Task {
    const { part, losses } = this;
    const solution = new WorkingSolution(part, this.best);
    const moves = new Moves(solution, random);
    const weeks = this.whole(this.best);
    const each = this.lossesUnder(weeks);
    const typical = typicalCostOf(part) || 1;
    let { value } = this;
    for (let step = 0; step < steps; step++) {
      const { cost } = solution;
      const allowed = -Math.log(random()) * typical * 0.45 * 0.15 ** (step / steps);
      moves.make(Infinity);
      // Cost is quick to know and runs close to the losses, so it turns away the moves that have no chance.
      if (solution.breaches > 0 || solution.cost - cost > 2 * allowed + 2 * typical) {
        solution.undo();
        continue;
      }
      const moved = solution.moved();
      const dislike = (): number =>
        sum(
          moved.map(discipline => optionAt(part, discipline, weeks[part.ids[discipline]])!.dislike),
        );
      const follow = (): void =>
        moved.forEach(discipline => {
          weeks[part.ids[discipline]] = solution.weeks[discipline];
        });
      const dislikeBefore = dislike();
      follow();
      const touched = unique(moved.flatMap(discipline => losses.cohortsOf[part.ids[discipline]]));
      const now = touched.map(cohort => losses.of(cohort, weeks));
      const rise =
        sum(now) -
        sum(touched.map(cohort => each[cohort])) +
        this.valueOfDislike * (dislike() - dislikeBefore);
      if (rise > allowed) {
        solution.undo();
        follow();
      } else {
        touched.forEach((cohort, at) => {
          each[cohort] = now[at];
        });
        if ((value += rise) < this.value - 10 * TOLERANCE) this.offer(solution.weeks);
      }
      yield 5 + touched.length / 2;
    }
  }

  private whole(assignment: Assignment): Assignment {
    const weeks = [...this.witness];
    this.part.ids.forEach((id, discipline) => {
      weeks[id] = assignment[discipline];
    });
    return weeks;
  }

  private lossesUnder(weeks: Assignment): number[] {
    return range(this.losses.cohorts.length).map(cohort => this.losses.of(cohort, weeks));
  }

  private tell(): void {
    this.report({
      status: this.isProved ? 'optimal' : 'feasible',
      bound: this.bound,
      best: { assignment: this.whole(this.best), cost: this.lost },
    });
  }
}
