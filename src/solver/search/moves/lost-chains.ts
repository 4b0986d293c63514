// Kempe chains, judged by the options that students lose.
import { maxBy, sum, unique } from '../../../model/common/collections.js';
import type { Random } from '../../../model/common/random.js';
import { EFFORT } from '../../parameters/effort.js';
import { LOST_ANNEALING } from '../../parameters/search.js';
import { mustHold } from '../../problem/constraint.js';
import { optionAt, type Assignment, type Part } from '../../problem/part.js';
import { typicalCostOf } from '../../problem/typical-costs.js';
import type { Acceptor, Move } from '../annealing.js';
import type { LostFigure, LostSetting } from '../objectives/lost.js';
import { scoreChecks, scoresMustAgree } from '../score-checks.js';
import { WorkingSolution } from '../working-solution.js';
import { KempeChains } from './kempe-chains.js';

/** With priced constraints, the smallest difference in the figure that is shown. */
const LEAST_STEP_WITH_PRICES = 1e-6;

export class LostChains implements Move {
  readonly attemptsPerRound = LOST_ANNEALING.attemptsPerRound;
  /** The change since the start in options lost and penalty, with dislikes as tiny fractions. */
  value = 0;
  private readonly solution: WorkingSolution;
  private readonly chains: KempeChains;
  /** The patterns of the whole problem. */
  private readonly patterns: Assignment;
  private readonly lostByCohort: number[];
  private readonly valueOfDislike: number;
  private readonly typicalCost: number;
  private effort = 0;

  /** Only the disciplines of `component` move. `start` assigns the figure's whole part. */
  constructor(
    private readonly figure: LostFigure,
    start: Assignment,
    private readonly component: Part,
    random: Random,
  ) {
    this.patterns = figure.inProblem(start);
    this.solution = new WorkingSolution(
      component,
      component.ids.map(id => this.patterns[id]),
    );
    this.chains = new KempeChains(this.solution, random, 0);
    this.lostByCohort = figure.lossesUnder(start);
    this.valueOfDislike = valueOfDislikeIn(figure.setting);
    this.typicalCost = typicalCostOf(component);
  }

  /** The present assignment of the figure's whole part. */
  get assignment(): Assignment {
    return this.figure.setting.part.ids.map(id => this.patterns[id]);
  }

  attempt(acceptor: Acceptor): boolean {
    const { solution, component, patterns, lostByCohort } = this;
    const { losses } = this.figure.setting;
    const { cost, penalty } = solution;
    const allowedRise = acceptor.drawAllowedRise();
    this.chains.propose(Infinity);
    // Pair cost is quick to compute and tracks the losses, so it screens out hopeless moves.
    const isHopeless =
      solution.cost - cost > LOST_ANNEALING.screeningFactor * (allowedRise + this.typicalCost);
    if (solution.breaches > 0 || isHopeless) {
      solution.undo();
      return false;
    }

    const moved = solution.moved();
    const dislikeBefore = this.dislikeOf(moved);
    this.follow(moved);
    const touched = unique(
      moved.flatMap(discipline => losses.cohortsOf[component.ids[discipline]]),
    );
    const lostNow = touched.map(cohort => losses.of(cohort, patterns));
    const moreLost = sum(lostNow) - sum(touched.map(cohort => lostByCohort[cohort]));
    const moreDisliked = this.valueOfDislike * (this.dislikeOf(moved) - dislikeBefore);
    const rise = moreLost + moreDisliked + (solution.penalty - penalty);
    this.effort += EFFORT.perLostChain + EFFORT.perCohort * touched.length;
    if (rise > allowedRise) {
      solution.undo();
      this.follow(moved);
      return false;
    }
    for (const [at, cohort] of touched.entries()) lostByCohort[cohort] = lostNow[at];
    this.value += rise;
    if (scoreChecks.areOn)
      scoresMustAgree('loss', sum(lostByCohort), sum(this.figure.lossesUnder(this.assignment)));
    return true;
  }

  afterRound(): number {
    const effort = this.effort + this.figure.takeEffort();
    this.effort = 0;
    return effort;
  }

  private dislikeOf(disciplines: number[]): number {
    const { component, patterns } = this;
    return sum(
      disciplines.map(own => optionAt(component, own, patterns[component.ids[own]])!.dislike),
    );
  }

  private follow(moved: number[]): void {
    for (const discipline of moved)
      this.patterns[this.component.ids[discipline]] = this.solution.patterns[discipline];
  }
}

/** Returns a price per dislike so small that all dislikes weigh less than a step of the figure. */
function valueOfDislikeIn({ part, tieBreaks }: LostSetting): number {
  const worstOptions = part.options.map(options => maxBy(options, own => own.dislike).dislike);
  const worstTieBreaks = tieBreaks.map(({ weight, members }) => weight * members.length);
  // Options are lost in whole numbers, but a price may be any fraction.
  const leastStep = part.constraints.every(mustHold) ? 1 : LEAST_STEP_WITH_PRICES;
  return leastStep / (1 + sum(worstOptions) + sum(worstTieBreaks));
}
