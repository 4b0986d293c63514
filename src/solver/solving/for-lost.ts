// `minimize lost`. Losses are not a sum over pairs, so the relaxation does not apply: it anneals from a cheap timetable,
// and only a small semester is proved, by trying everything.
import { maxBy, range, sum, unique } from '../../model/common/collections.js';
import { typicalCostOf } from '../finding/annealing.js';
import type { Glpk } from '../base/glpk.js';
import type { Progress } from '../problem/progress.js';
import { Losses, UNPLACED, type Audience } from '../finding/losses.js';
import { Moves } from '../finding/moves.js';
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
import type { Random } from '../../model/common/random.js';
import { settleRules } from './rules-first.js';
import { minimiseCost } from './for-cost.js';
import type { Usher } from '../finding/room-check.js';
import { DEFAULT_LIMITS, share, type Limits, type Task } from '../base/task.js';
import { leastDisliked } from './tie-break.js';
import { toolsByPart } from '../base/tools.js';
import { Walk } from '../finding/working-solution.js';

const EFFORT_ON_COST = 300_000;
const EFFORT_ON_TIES = 1_000_000;
const ANNEALING_TO_PROOF = 8;

export function* searchLost(
  problem: Problem,
  audiences: Audience[],
  glpk: Glpk,
  seed: number,
  report: (progress: Progress) => void,
  limits: Limits = DEFAULT_LIMITS,
): Task {
  const toolsFor = toolsByPart(glpk, seed, limits);
  const legal = yield* settleRules(problem, toolsFor);
  if (!legal) return report({ status: 'infeasible', bound: 0 });
  const part = legal.reduction.partOf(legal.reduction.unsettled, 'by anything');
  const hunt = new Hunt(
    part,
    new Losses(audiences, part.geometry, legal.reduction.domains),
    legal.witness,
    legal.usher,
    report,
  );
  hunt.offer(leastDisliked(part));
  let spent = 0;
  for (const effort of minimiseCost(legal, toolsFor, ({ best }) =>
    hunt.offer(part.ids.map(id => best!.assignment[id])),
  )) {
    if ((spent += effort) > EFFORT_ON_COST) break;
    yield effort;
  }
  let sinceProved = 0;
  for (const effort of share(
    [hunt.tryEverything(), hunt.keepAnnealing(toolsFor([]).random, limits.annealing)],
    [1, ANNEALING_TO_PROOF],
    () => hunt.isExhausted,
  )) {
    if (hunt.isProved && (sinceProved += effort) > EFFORT_ON_TIES) break;
    yield effort;
  }
}

/** A value is the options lost, with the dislikes as a fraction of one, so that they only break ties. */
class Hunt {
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
    private readonly usher: Usher,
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
    if (!this.usher.hasRoomsFor(this.whole(assignment))) return;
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
      (a, b) => losses.audiencesOf[part.ids[b]].length - losses.audiencesOf[part.ids[a]].length,
    );
    const weeks = this.whole(part.ids.map(() => UNPLACED));
    const spare = part.budgets.map(({ limit }) => limit);
    const lossOf = (id: number): number =>
      sum(losses.audiencesOf[id].map(audience => losses.of(audience, weeks)));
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
      yield part.options[discipline].length * (1 + losses.audiencesOf[id].length / 2);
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
    if (!this.usher.isSure) return;
    [this.bound, this.isExhausted] = [this.lost, true];
    this.tell();
  }

  private *anneal(random: Random, steps: number): Task {
    const { part, losses } = this;
    const walk = new Walk(part, this.best);
    const moves = new Moves(walk, random);
    const weeks = this.whole(this.best);
    const each = this.lossesUnder(weeks);
    const typical = typicalCostOf(part) || 1;
    let { value } = this;
    for (let step = 0; step < steps; step++) {
      const { cost } = walk;
      const allowed = -Math.log(random()) * typical * 0.45 * 0.15 ** (step / steps);
      moves.make(Infinity);
      // Cost is quick to know and runs close to the losses, so it turns away the moves that have no chance.
      if (walk.breaches > 0 || walk.cost - cost > 2 * allowed + 2 * typical) {
        walk.undo();
        continue;
      }
      const moved = walk.moved();
      const dislike = (): number =>
        sum(
          moved.map(discipline => optionAt(part, discipline, weeks[part.ids[discipline]])!.dislike),
        );
      const follow = (): void =>
        moved.forEach(discipline => {
          weeks[part.ids[discipline]] = walk.weeks[discipline];
        });
      const dislikeBefore = dislike();
      follow();
      const touched = unique(moved.flatMap(discipline => losses.audiencesOf[part.ids[discipline]]));
      const now = touched.map(audience => losses.of(audience, weeks));
      const rise =
        sum(now) -
        sum(touched.map(audience => each[audience])) +
        this.valueOfDislike * (dislike() - dislikeBefore);
      if (rise > allowed) {
        walk.undo();
        follow();
      } else {
        touched.forEach((audience, at) => {
          each[audience] = now[at];
        });
        if ((value += rise) < this.value - 10 * TOLERANCE) this.offer(walk.weeks);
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
    return range(this.losses.audiences.length).map(audience => this.losses.of(audience, weeks));
  }

  private tell(): void {
    this.report({
      status: this.isProved ? 'optimal' : 'feasible',
      bound: this.bound,
      best: { assignment: this.whole(this.best), cost: this.lost },
    });
  }
}
