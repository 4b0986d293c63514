// Searches for the best sectioning under one timetable. The search counts steps and has a fixed
// seed, so the same timetable always gets the same sectioning.
import { joinedBy, maxBy, memoize, range, sum, unique } from '../common/collections.js';
import { pick, seededRandom } from '../common/random.js';
import type { Times } from '../time/week.js';
import { ClashPrices } from './clash-prices.js';
import {
  roomForChoosers,
  usualWeightIn,
  type Enrolment,
  type Group,
  type Way,
} from './enrolment.js';
import { floorOf, type Floor } from './floors.js';
import { proveSeats } from './seat-proof.js';
import { Students, type Student } from './students.js';
import { Transfers } from './transfers.js';

const STEPS_FOR_A_SLOT = 300;
const STEPS_TO_SET_UP_A_SLOT = 10;
export const USUAL_STEPS = 800_000;
/**
 * With more students than this competing for seats, a proof is unlikely, so little time is spent on
 * their floors (see floors.ts).
 */
const MANY_STUDENTS = 2000;
const ROUNDS = 24;
/** The first and last annealing temperatures, as fractions of the typical cost of a clash. */
const HOT = 0.15;
const COLD = 0.07;
const ROUNDS_OF_DESCENT = 3;
const MOST_STEPS_ON_PROOFS = 500_000;
const ROUNDING = 1e-7;

export class Sectioner {
  readonly prices: ClashPrices;
  readonly students: Students;
  /**
   * For each group, its sections that can fill up. A group with none does not compete for seats.
   */
  private readonly limitedIn: number[][];
  /** For each group, a lower bound on one student's cost. */
  floors: Floor[] = [];
  /** A lower bound on the cost of any sectioning. */
  bound = 0;
  private readonly weight: number;
  private readonly room: number[];
  private readonly random = seededRandom(1);
  private readonly transfers: Transfers;

  constructor(
    readonly enrolment: Enrolment,
    start = enrolment.start,
  ) {
    this.prices = new ClashPrices(enrolment);
    this.students = new Students(enrolment, this.prices, start);
    this.transfers = new Transfers(this.students, this.random);
    this.room = roomForChoosers(enrolment);
    this.weight = usualWeightIn(enrolment);
    const limitedOf = memoize((ways: Way[]) =>
      unique(ways.flat()).filter(section => this.room[section] < Infinity),
    );
    this.limitedIn = enrolment.groups.map(({ requests }) => requests.flatMap(limitedOf));
  }

  get value(): number {
    return sum(range(this.floors.length).map(group => this.valueOfGroup(group)));
  }

  get isExact(): boolean {
    return this.bound >= this.value - ROUNDING;
  }

  valueOfGroup(group: number): number {
    const students = this.students.byGroup[group];
    const floor = this.floors[group];
    if (floor.isReached && !this.competes(group)) return students.length * floor.value;
    let value = 0;
    for (const student of students) value += this.students.valueOf(student);
    return value;
  }

  /** The most steps needed to solve one timetable. */
  get stepsToSolve(): number {
    const stepsFor = ({ size, requests }: Group, group: number): number =>
      size * requests.length * (this.competes(group) ? STEPS_FOR_A_SLOT : STEPS_TO_SET_UP_A_SLOT);
    return sum(this.enrolment.groups.map(stepsFor)) + this.enrolment.pairs.length;
  }

  competes(group: number): boolean {
    return this.limitedIn[group].length > 0;
  }

  /**
   * Optimises the sectioning for a timetable, starting from the current one. Returns the effort
   * spent, roughly in microseconds.
   */
  solve(timetable: readonly Times[], mostSteps = USUAL_STEPS): number {
    const { students, enrolment } = this;
    this.prices.follow(timetable);
    const competing = students.all.filter(student => this.competes(students.groupOf[student]));
    const slots = sum(competing.map(student => students.slotsOf(student).length));
    const steps = Math.min(mostSteps, STEPS_FOR_A_SLOT * slots) / ROUNDS;
    this.floors = [];
    for (const slot of students.wayOf.keys()) this.transfers.settle(slot);
    for (let round = 0; round < ROUNDS_OF_DESCENT; round++) this.improve(competing, steps, 0);
    this.floors = range(enrolment.groups.length).map(group =>
      this.settle(group, competing.length > MANY_STUDENTS),
    );

    const [descended, before] = [students.snapshot(), this.value];
    const { weight } = this;
    const isAtFloor = this.unhappyAmong(competing).length === 0;
    for (let round = 0; round < ROUNDS && !isAtFloor; round++) {
      const isLast = round >= ROUNDS - ROUNDS_OF_DESCENT;
      this.improve(competing, steps, isLast ? 0 : weight * HOT * (COLD / HOT) ** (round / ROUNDS));
    }
    if (this.value > before) students.restore(descended);
    this.bound = this.proved();
    return 10 * students.all.length + (steps * (isAtFloor ? ROUNDS_OF_DESCENT : ROUNDS)) / 3;
  }

  /**
   * Anneals at one temperature. Three steps in four go to students who pay more than their floor.
   */
  private improve(among: Student[], steps: number, temperature: number): void {
    const { random, transfers } = this;
    const { firstSlot } = this.students;
    const unhappy = this.unhappyAmong(among);
    for (let step = 0; step < steps && unhappy.length > 0; step++) {
      const pool = step % 4 === 0 ? among : unhappy;
      const student = pick(random, pool);
      const slots = firstSlot[student + 1] - firstSlot[student];
      transfers.attempt(firstSlot[student] + Math.floor(random() * slots), temperature);
    }
  }

  unhappyAmong(students: Student[]): Student[] {
    const floorFor = (student: Student): number =>
      this.floors.at(this.students.groupOf[student])?.value ?? 0;
    return students.filter(
      student => this.students.valueOf(student) > floorFor(student) + ROUNDING,
    );
  }

  /**
   * Returns a group's floor. If the group does not compete for seats, also gives all its students
   * the best schedule found.
   */
  private settle(group: number, areMany: boolean): Floor {
    const { students, enrolment } = this;
    const members = students.byGroup[group];

    const best = maxBy(members, student => -students.valueOf(student));
    const known = { value: students.valueOf(best), ways: students.scheduleOf(best) };
    const floor = floorOf(
      enrolment.groups[group],
      this.prices,
      known,
      areMany && this.competes(group),
    );
    if (!this.competes(group) && floor.ways)
      students.follow([{ group, count: members.length, ways: floor.ways }]);
    return floor;
  }

  /**
   * Returns a lower bound on the cost, and adopts any better sectioning that the proof finds. Sets
   * of groups that share no limited section are independent, so their bounds add up.
   */
  private proved(): number {
    const { enrolment, floors } = this;
    let steps = 0;
    const boundOf = (members: number[]): number => {
      const floor = sum(members.map(group => enrolment.groups[group].size * floors[group].value));
      const value = sum(members.map(group => this.valueOfGroup(group)));
      if (value <= floor + ROUNDING || steps > MOST_STEPS_ON_PROOFS) return floor;
      const proof = proveSeats(enrolment, members, this.prices, this.room, value);
      steps += proof?.steps ?? 0;
      this.students.follow(proof?.better ?? []);
      return Math.max(floor, proof?.bound ?? 0);
    };
    return sum(joinedBy(range(floors.length), group => this.limitedIn[group]).map(boundOf));
  }
}
