// Annealing on times and sections together. In each round the classes move, and then the students.
import type { Random } from '../../model/common/random.js';
import { ClashPrices, COST_OF_A_LOST_OPTION } from '../../model/sectioning/clash-prices.js';
import { usualWeightIn } from '../../model/sectioning/enrolment.js';
import { Students } from '../../model/sectioning/students.js';
import { mayUse } from '../base/methods.js';
import type { Pace } from '../base/pace.js';
import type { Task } from '../base/task.js';
import { OPERATIONS_PER_EFFORT } from '../parameters/effort.js';
import { SECTION_ANNEALING } from '../parameters/search.js';
import type { Incumbent } from '../problem/incumbent.js';
import { TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { anneal, cooling, type Objective } from './annealing.js';
import { ClassMoves } from './moves/class-moves.js';
import { isInSlots } from './moves/kempe-chains.js';
import { Relocations, Strictness } from './moves/relocations.js';
import { SectionChains, type Sectioning } from './moves/section-chains.js';
import { StudentMoves } from './moves/student-moves.js';
import type { SectionedFigure } from './objectives/sections.js';
import { SharedStudents } from './objectives/shared-students.js';
import { WorkingSolution } from './working-solution.js';

interface Options {
  /** The search starts from a good timetable, and is never warm enough to undo it. */
  isPolishing: boolean;
  /** Moves may break conflicts for a while even in slots, which suits turmas with free slots. */
  breaksConflicts: boolean;
}

export class SectionAnnealing {
  private readonly sectioning: Sectioning;
  private readonly studentMoves: StudentMoves;
  private readonly usesChains: boolean;
  private readonly strictness: Strictness;
  private readonly weight: number;

  constructor(
    private readonly figure: SectionedFigure,
    private readonly incumbent: Incumbent,
    private readonly random: Random,
    private readonly options: Options,
  ) {
    const { enrolment, part } = figure.setting;
    const prices = new ClashPrices(enrolment);
    const students = new Students(enrolment, prices);
    this.sectioning = { students, prices, shared: new SharedStudents(figure.setting, prices) };
    this.weight = usualWeightIn(enrolment);
    this.studentMoves = new StudentMoves(students, prices, this.weight, random);
    this.usesChains = isInSlots(part) && mayUse('section-chains');
    this.strictness = new Strictness(this.usesChains && !options.breaksConflicts);
  }

  /** Anneals once from the incumbent, and returns the assignment that the run ended on. */
  *run(pace: Pace): Task<Assignment> {
    const { figure, incumbent, weight, random, sectioning } = this;
    const { students, prices, shared } = sectioning;
    const solution = new WorkingSolution(figure.setting.part, incumbent.assignment);
    prices.follow(figure.timetableOf(solution.patterns));
    if (incumbent.sectioning) students.restore(incumbent.sectioning);
    yield shared.count(students) / OPERATIONS_PER_EFFORT.sharedStudents;

    const relocations = new Relocations(solution, random, this.strictness);
    const moves = [
      ...(this.usesChains ? [new SectionChains(solution, random, figure, sectioning)] : []),
      new ClassMoves(figure.setting, relocations, students, prices, random),
      this.studentMoves,
    ];
    const hot = Math.max(
      this.options.isPolishing ? 0 : SECTION_ANNEALING.hot * shared.selfWeightedCost,
      SECTION_ANNEALING.warm * weight,
    );
    const schedule = { pace, temperatureAt: cooling(hot, SECTION_ANNEALING.cold * weight) };
    yield* anneal(moves, this.objectiveFor(solution), schedule, random);
    this.strictness.learnFrom(solution);
    return solution.patterns;
  }

  /** Returns a part whose pair costs fix the students in their best sections for the incumbent. */
  partAroundIncumbent(): Part {
    const { figure, incumbent } = this;
    const { shared } = this.sectioning;
    incumbent.offer(incumbent.assignment);
    shared.count(figure.sectioner.students);
    return { ...figure.setting.part, links: shared.asLinks() };
  }

  /**
   * Returns an objective that scores only at each offer, since that takes a pass over all students.
   */
  private objectiveFor(solution: WorkingSolution): Objective {
    const { figure, incumbent } = this;
    const { students, prices } = this.sectioning;
    return {
      get isReached() {
        return incumbent.isProved;
      },
      roundsBetweenOffers: SECTION_ANNEALING.roundsBetweenOffers,
      offerBest() {
        if (solution.breaches > 0) return;
        const whileSearching = prices.ofALostOption;
        prices.ofALostOption = COST_OF_A_LOST_OPTION;
        const cost = figure.baseCostOf(solution.patterns) + students.value;
        prices.ofALostOption = whileSearching;
        if (cost <= incumbent.cost + TOLERANCE)
          incumbent.accept(figure.solutionOf(solution.patterns, cost, students.snapshot()));
      },
    };
  }
}
