// The best that is known where students choose sections.
import { range } from '../../model/common/collections.js';
import type { Enrolment } from '../../model/sectioning/enrolment.js';
import { Sectioner } from '../../model/sectioning/sectioner.js';
import { Students } from '../../model/sectioning/students.js';
import type { Times } from '../../model/time/week.js';
import type { Constraint } from '../problem/constraint.js';
import { dislikeOf } from '../problem/dislikes.js';
import { costOf, FORBIDDEN, TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import type { Reduction } from '../stating/reduce.js';
import { withRoomsRepaired } from './rooms/repair.js';
import type { RoomCheck } from './rooms/room-check.js';

export interface SectionedSetting {
  /** Every discipline of the problem, with the rules, and the costs that no choice of sections changes. */
  part: Part;
  constant: number;
  tieBreaks: Constraint[];
  enrolment: Enrolment;
  classOf: number[];
  roomCheck: RoomCheck;
  /** Another search will break them. */
  leavesTies?: boolean;
}

/** Where it `countsLosses`, the enrolment has the whole figure, and the pairs cost nothing. */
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
    // The settled disciplines are in it too, so their clashes are links.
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

const STEPS_TO_VALUE = 200_000;

/** Its cost is that of some sectioning, so the timetable's own is no higher. */
export class SectionedIncumbent {
  assignment: Assignment = [];
  cost = Infinity;
  dislike = Infinity;
  bound = 0;
  readonly sectioner: Sectioner;
  sectioning?: Int32Array;

  constructor(
    readonly setting: SectionedSetting,
    private readonly onChange: (incumbent: SectionedIncumbent) => void,
  ) {
    this.sectioner = new Sectioner(setting.enrolment);
  }

  get isProved(): boolean {
    return this.bound >= this.cost - TOLERANCE;
  }

  timetableOf(assignment: (number | undefined)[]): Times[] {
    const { classOf, part } = this.setting;
    return classOf.map(id => part.geometry.patterns[assignment[id] ?? -1] ?? NO_TIMES);
  }

  /** All but what the students' choices cost. */
  baseCostOf(assignment: Assignment): number {
    return this.setting.constant + costOf(this.setting.part, assignment);
  }

  /** Sections the students for it first. Gives the effort. */
  consider(assignment: Assignment): number {
    const base = this.baseCostOf(assignment);
    if (base === FORBIDDEN || base > this.cost + TOLERANCE) return assignment.length;
    const { sectioner } = this;
    if (this.sectioning) sectioner.students.restore(this.sectioning);
    const effort = sectioner.solve(this.timetableOf(assignment), STEPS_TO_VALUE);
    this.offer(assignment, sectioner.students, base + sectioner.value);
    return effort;
  }

  offer(assignment: Assignment, students: Students, cost: number): void {
    if (cost > this.cost + TOLERANCE) return;
    const { part, tieBreaks, roomCheck } = this.setting;
    const dislike = dislikeOf(part, tieBreaks, assignment);
    if (cost >= this.cost - TOLERANCE && dislike >= this.dislike) return;
    if (!roomCheck.hasRoomsFor(assignment)) return;
    this.assignment = [...assignment];
    this.sectioning = students.snapshot();
    this.cost = cost;
    this.dislike = dislike;
    this.onChange(this);
  }

  /** Like `consider`, after moving a few lessons if it lacks rooms. */
  considerMended(assignment: Assignment): number {
    const mended = withRoomsRepaired(this.setting.part, assignment, this.setting.roomCheck);
    return mended ? this.consider(mended) : assignment.length;
  }

  /** Another worker's, whose cost is proved the least. */
  adopt({ assignment, cost }: { assignment: Assignment; cost: number }): void {
    const { part, tieBreaks } = this.setting;
    this.assignment = assignment;
    this.dislike = dislikeOf(part, tieBreaks, assignment);
    this.cost = cost;
    this.bound = cost;
    this.onChange(this);
  }

  raiseBound(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = Math.min(bound, this.cost);
    this.onChange(this);
  }
}

const NO_TIMES: Times = [];
