// Estimates how moving a few disciplines would change a sectioning's cost, quickly enough to do so
// for every place while a discipline is dragged.
import { indexBy, range, sum, unique } from '../common/collections.js';
import { pick, seededRandom } from '../common/random.js';
import type { Times } from '../time/week.js';
import { floorOf } from './floors.js';
import { Sectioner } from './sectioner.js';
import type { Student } from './students.js';
import { Transfers } from './transfers.js';

export interface Change {
  amount: number;
  isExact: boolean;
}

const STEPS_FOR_A_SLOT = 30;

/** Works in place on the timetable's sectioner, and restores it after each query. */
export class Repairer {
  private readonly start: Int32Array;
  private readonly before: number[];
  private readonly groupsWith: Map<number, number[]>;
  private readonly stepsToSolve: number;
  private readonly wasExact: boolean;

  constructor(
    private readonly sectioner: Sectioner,
    private readonly timetable: readonly Times[],
  ) {
    const { groups } = sectioner.enrolment;
    const disciplinesOf = (group: number): number[] =>
      unique([...groups[group].sure, ...groups[group].requests.flat(2)]);
    this.start = sectioner.students.snapshot();
    this.before = range(groups.length).map(group => sectioner.valueOfGroup(group));
    this.groupsWith = indexBy(range(groups.length), disciplinesOf);
    this.stepsToSolve = sectioner.stepsToSolve;
    this.wasExact = sectioner.isExact;
  }

  changeTo(after: readonly Times[], moved: number[], mostSteps: number): Change {
    const { sectioner } = this;
    const affected = unique(moved.flatMap(discipline => this.groupsWith.get(discipline) ?? []));
    const competing = affected.filter(group => sectioner.competes(group));
    if (competing.length > 0 && this.stepsToSolve <= mostSteps) return this.solveAnew(after);

    sectioner.prices.follow(after);
    const ofFree = affected.filter(group => !sectioner.competes(group)).map(this.valueOfFree);
    const ofCompeting = this.repair(competing, mostSteps);
    sectioner.students.restore(this.start);
    sectioner.prices.follow(this.timetable);
    const value = ofCompeting + sum(ofFree.map(({ amount }) => amount));
    return {
      amount: value - sum(affected.map(group => this.before[group])),
      isExact: competing.length === 0 && ofFree.every(({ isExact }) => isExact),
    };
  }

  private solveAnew(after: readonly Times[]): Change {
    const fresh = new Sectioner(this.sectioner.enrolment);
    fresh.solve(after);
    return { amount: fresh.value - sum(this.before), isExact: this.wasExact && fresh.isExact };
  }

  private readonly valueOfFree = (group: number): Change => {
    const { enrolment, students, prices, floors } = this.sectioner;
    const { size } = enrolment.groups[group];
    const [student] = students.byGroup[group];
    const known = { value: students.valueOf(student), ways: students.scheduleOf(student) };
    const floor = floorOf(enrolment.groups[group], prices, known);
    return {
      amount: size * (floor.isReached ? floor.value : known.value),
      isExact: floor.isReached && floors[group].isReached,
    };
  };

  /**
   * Lets the students who now have a cost look for better sections. Returns the groups' cost, plus
   * any change that this caused for other students.
   */
  private repair(groups: number[], mostSteps: number): number {
    const { students } = this.sectioner;
    const random = seededRandom(1);
    const transfers = new Transfers(students, random);
    const pays = (student: Student): boolean => students.valueOf(student) > 0;
    const paying = groups.flatMap(group => students.byGroup[group]).filter(pays);
    let value = sum(paying.map(student => students.valueOf(student)));
    for (const student of paying)
      for (const slot of students.slotsOf(student)) value += transfers.settle(slot);
    const stuck = paying.filter(pays).flatMap(student => students.slotsOf(student));
    const steps = Math.min(mostSteps, STEPS_FOR_A_SLOT * stuck.length);
    for (let step = 0; step < steps; step++) value += transfers.attempt(pick(random, stuck), 0);
    return value;
  }
}
