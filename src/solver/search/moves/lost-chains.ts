// Kempe chains, judged by the options that students lose.
import { maxBy, sum, unique } from '../../../model/common/collections.js';
import type { Random } from '../../../model/common/random.js';
import { mustHold } from '../../problem/constraint.js';
import { optionAt, type Assignment, type Part } from '../../problem/part.js';
import { typicalCostOf } from '../../problem/typical-costs.js';
import type { Acceptor, Move } from '../annealing.js';
import type { LostFigure, LostSetting } from '../objectives/lost.js';
import { scoreChecks, scoresMustAgree } from '../score-checks.js';
import { WorkingSolution } from '../working-solution.js';
import { KempeChains } from './kempe-chains.js';

const ATTEMPTS_PER_ROUND = 20;
/** All the dislikes together then weigh less than can be told apart in a figure. */
const LEAST_STEP_WITH_PRICES = 1e-6;
/** A change is refused unseen if its cost rises by this many times the allowed and typical rises. */
const HOPELESS = 2;
const EFFORT_FOR_A_STEP = 5;
const EFFORT_FOR_A_COHORT = 0.5;

export class LostChains implements Move {
  readonly attemptsPerRound = ATTEMPTS_PER_ROUND;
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

  /** Only the disciplines of `piece` move. `start` is an assignment of the figure's whole part. */
  constructor(
    private readonly figure: LostFigure,
    start: Assignment,
    private readonly piece: Part,
    random: Random,
  ) {
    this.patterns = figure.inProblem(start);
    this.solution = new WorkingSolution(
      piece,
      piece.ids.map(id => this.patterns[id]),
    );
    this.chains = new KempeChains(this.solution, random, 0);
    this.lostByCohort = figure.lossesUnder(start);
    this.valueOfDislike = valueOfDislikeIn(figure.setting);
    this.typicalCost = typicalCostOf(piece);
  }

  /** The present assignment of the figure's whole part. */
  get assignment(): Assignment {
    return this.figure.setting.part.ids.map(id => this.patterns[id]);
  }

  attempt(acceptor: Acceptor): boolean {
    const { solution, piece, patterns, lostByCohort } = this;
    const { losses } = this.figure.setting;
    const { cost, penalty } = solution;
    const allowedRise = acceptor.drawAllowedRise();
    this.chains.propose(Infinity);
    // Cost is quick to know and runs close to the losses, so it screens out the hopeless changes.
    const isHopeless = solution.cost - cost > HOPELESS * (allowedRise + this.typicalCost);
    if (solution.breaches > 0 || isHopeless) {
      solution.undo();
      return false;
    }

    const moved = solution.moved();
    const dislikeBefore = this.dislikeOf(moved);
    this.follow(moved);
    const touched = unique(moved.flatMap(discipline => losses.cohortsOf[piece.ids[discipline]]));
    const lostNow = touched.map(cohort => losses.of(cohort, patterns));
    const moreLost = sum(lostNow) - sum(touched.map(cohort => lostByCohort[cohort]));
    const moreDisliked = this.valueOfDislike * (this.dislikeOf(moved) - dislikeBefore);
    const rise = moreLost + moreDisliked + (solution.penalty - penalty);
    this.effort += EFFORT_FOR_A_STEP + EFFORT_FOR_A_COHORT * touched.length;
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
    const { piece, patterns } = this;
    return sum(disciplines.map(own => optionAt(piece, own, patterns[piece.ids[own]])!.dislike));
  }

  private follow(moved: number[]): void {
    for (const discipline of moved)
      this.patterns[this.piece.ids[discipline]] = this.solution.patterns[discipline];
  }
}

/** So small that all the dislikes together weigh less than the least step of the figure. */
function valueOfDislikeIn({ part, tieBreaks }: LostSetting): number {
  const worstOptions = part.options.map(options => maxBy(options, own => own.dislike).dislike);
  const worstTieBreaks = tieBreaks.map(({ weight, members }) => weight * members.length);
  // Options are lost in whole numbers, but a price may be any fraction.
  const leastStep = part.constraints.every(mustHold) ? 1 : LEAST_STEP_WITH_PRICES;
  return leastStep / (1 + sum(worstOptions) + sum(worstTieBreaks));
}
