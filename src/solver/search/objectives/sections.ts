// Scores timetables where students choose sections.
import { range, sum } from '../../../model/common/collections.js';
import type { Enrolment } from '../../../model/sectioning/enrolment.js';
import { floorOf } from '../../../model/sectioning/floors.js';
import { Sectioner } from '../../../model/sectioning/sectioner.js';
import type { Times } from '../../../model/time/week.js';
import { EFFORT } from '../../parameters/effort.js';
import { SECTION_ANNEALING } from '../../parameters/search.js';
import { leastPriceOf, type Constraint } from '../../problem/constraint.js';
import { dislikeOf } from '../../problem/dislikes.js';
import type { Solution, ToBeat } from '../../problem/evaluator.js';
import {
  costOf,
  FORBIDDEN,
  settledIn,
  TOLERANCE,
  UNPLACED,
  type Assignment,
  type Part,
} from '../../problem/part.js';
import type { Problem } from '../../problem/problem.js';
import type { Reduction } from '../../stating/reduce.js';
import type { RoomCheck } from '../rooms/room-check.js';
import type { StudentFigure } from './student-figure.js';

export interface SectionedSetting {
  /**
   * Every discipline of the problem, with the rules, and the costs that no choice of sections
   * changes.
   */
  part: Part;
  constant: number;
  tieBreaks: Constraint[];
  enrolment: Enrolment;
  classOf: number[];
  roomCheck: RoomCheck;
}

/** With `countsLosses`, the enrolment accounts for the whole figure, so pairs cost nothing. */
export function sectionedSettingOf(
  problem: Problem,
  enrolment: Enrolment,
  reduction: Reduction,
  roomCheck: RoomCheck,
  countsLosses: boolean,
): SectionedSetting {
  const ids = range(problem.choices.length);
  const whole = reduction.partOf(ids, 'by anything');
  const part = {
    ...whole,
    // This part includes the settled disciplines, so clashes with them are links, not option costs.
    options: whole.options.map(options =>
      options.map(option => ({ ...option, cost: 0, shares: [] })),
    ),
    links: whole.links.map(links =>
      links.filter(({ cost }) => !countsLosses || cost === FORBIDDEN),
    ),
  };
  const constant = countsLosses ? 0 : problem.constant;
  const tieBreaks = reduction.tieBreaksOf(ids);
  return { part, constant, tieBreaks, enrolment, classOf: problem.classOf, roomCheck };
}

const NO_TIMES: Times = [];

/** A solution's cost is that of some sectioning, so the timetable's true cost is no higher. */
export class SectionedFigure implements StudentFigure {
  readonly leastCost = 0;
  readonly sectioner: Sectioner;
  leastInDoubt = Infinity;
  private effort = 0;

  constructor(readonly setting: SectionedSetting) {
    this.sectioner = new Sectioner(setting.enrolment);
  }

  /** Sections the students, starting from their choices in the best solution. */
  evaluate(assignment: Assignment, best: ToBeat): Solution | undefined {
    const { sectioner } = this;
    const base = this.baseCostOf(assignment);
    this.effort += assignment.length;
    this.leastInDoubt = Infinity;
    if (base === FORBIDDEN || base > best.cost + TOLERANCE) return undefined;

    if (best.sectioning) sectioner.students.restore(best.sectioning);
    this.effort += sectioner.solve(this.timetableOf(assignment), SECTION_ANNEALING.sectioningSteps);
    if (!sectioner.isExact) this.leastInDoubt = base + sectioner.bound;
    return this.solutionOf(assignment, base + sectioner.value, sectioner.students.snapshot());
  }

  solutionOf(assignment: Assignment, cost: number, sectioning?: Int32Array): Solution {
    const { part, tieBreaks } = this.setting;
    return { assignment, cost, sectioning, dislike: dislikeOf(part, tieBreaks, assignment) };
  }

  isAcceptable(assignment: Assignment): boolean {
    return this.setting.roomCheck.hasRoomsFor(assignment);
  }

  /**
   * Returns the cost of the settled disciplines with unlimited seats. It is a lower bound, since
   * placing a discipline only adds clashes, and seats only take choices away.
   */
  boundOf(node: Part): number {
    const patterns = settledIn(node);
    let bound = this.setting.constant + leastPriceOf(node.constraints, node.options);
    for (const [discipline, pattern] of patterns.entries()) {
      for (const { other, cost } of pattern === UNPLACED ? [] : node.links[discipline]) {
        const isPlaced = other > discipline && patterns[other] !== UNPLACED;
        if (isPlaced && node.geometry.clash(pattern, patterns[other])) bound += cost;
      }
    }
    return bound + this.leastCostOfChoices(node);
  }

  /** Returns a lower bound on the cost of the students' choices, given what `node` has settled. */
  leastCostOfChoices(node: Part): number {
    const { prices } = this.sectioner;
    const { groups } = this.setting.enrolment;
    prices.follow(this.timetableOf(settledIn(node)));
    this.effort += EFFORT.perStudentGroup * groups.length;
    return sum(groups.map(group => group.size * floorOf(group, prices).value));
  }

  /** Returns the share of a timetable's cost that does not depend on the students' choices. */
  baseCostOf(assignment: Assignment): number {
    return this.setting.constant + costOf(this.setting.part, assignment);
  }

  timetableOf(assignment: Assignment): Times[] {
    const { classOf, part } = this.setting;
    return classOf.map(id => part.geometry.patterns[assignment[id]] ?? NO_TIMES);
  }

  takeEffort(): number {
    const { effort } = this;
    this.effort = 0;
    return effort;
  }
}
