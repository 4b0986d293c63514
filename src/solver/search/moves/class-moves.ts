// Moves a class and lets its students change sections ("escape" a clash) within the same move.
// Their choices have adapted to its present time, so with sections fixed nearly every other time
// would look worse than it is.
import type { Random } from '../../../model/common/random.js';
import { ClashPrices } from '../../../model/sectioning/clash-prices.js';
import { Escapes } from '../../../model/sectioning/escapes.js';
import { Students, type Student } from '../../../model/sectioning/students.js';
import { mayUse } from '../../base/methods.js';
import { OPERATIONS, OPERATIONS_PER_EFFORT } from '../../parameters/effort.js';
import { SECTION_ANNEALING } from '../../parameters/search.js';
import type { Acceptor, Move } from '../annealing.js';
import type { SectionedSetting } from '../objectives/sections.js';
import { scoreChecks, scoresMustAgree } from '../score-checks.js';
import { CostsByPattern } from './costs-by-pattern.js';
import { Relocations } from './relocations.js';

export class ClassMoves implements Move {
  readonly attemptsPerRound: number;
  private effort = 0;
  /** The students' cost as a sum of changes, for the score checks. */
  private runningCost = 0;
  private readonly allowsEscapes = mayUse('student-escapes');
  private readonly escapes: Escapes;
  private readonly around: CostsByPattern;
  /** For each discipline of the problem, the semester's disciplines that it stands for. */
  private readonly members: number[][];
  /** For each discipline of the semester, the students who must take it but choose elsewhere. */
  private readonly sureTakers: Student[][];
  /** For each candidate pattern, the cost to the students who choose sections. */
  private readonly ofChoosers: number[] = [];
  /** For each candidate pattern, its price if most of those students escape their clashes. */
  private readonly optimisticPrices: Float64Array;

  constructor(
    private readonly setting: SectionedSetting,
    private readonly relocations: Relocations,
    private readonly students: Students,
    private readonly prices: ClashPrices,
    private readonly random: Random,
  ) {
    const { part, classOf, enrolment } = setting;
    this.attemptsPerRound = relocations.attemptsPerRound;
    this.escapes = new Escapes(students, random);
    this.around = new CostsByPattern(part.geometry);
    this.optimisticPrices = new Float64Array(relocations.prices.length);
    this.members = part.ids.map(() => []);
    for (const index of enrolment.seats.keys()) this.members[classOf[index]].push(index);
    this.sureTakers = enrolment.seats.map(() => []);
    for (const student of students.all) {
      const { sure, requests } = enrolment.groups[students.groupOf[student]];
      for (const index of requests.length > 0 ? sure : []) this.sureTakers[index].push(student);
    }
  }

  beforeRound(progress: number): void {
    this.relocations.beforeRound(progress);
    if (scoreChecks.areOn) this.runningCost = this.students.value;
  }

  afterRound(): number {
    // A move counts a clash as lasting all term, so otherwise its change is only an estimate.
    if (scoreChecks.areOn && this.prices.holdAllTerm)
      scoresMustAgree('cost of the sections', this.runningCost, this.students.value);
    const effort = this.effort + this.relocations.afterRound();
    this.effort = 0;
    return effort;
  }

  attempt(acceptor: Acceptor): boolean {
    const { relocations, ofChoosers } = this;
    const { temperature } = acceptor;
    const id = relocations.pickDiscipline();
    relocations.survey(id, temperature);
    this.gather(id);
    const { prices, count, held } = relocations;
    for (let at = 0; at < count; at++) {
      ofChoosers[at] = this.around.costAt(relocations.patternOf(at));
      prices[at] += ofChoosers[at];
    }
    this.effort += (count * this.around.size) / OPERATIONS_PER_EFFORT.classPricing;

    const drawn = relocations.draw(prices, temperature);
    if (drawn === held) return this.allowsEscapes && this.moveWithEscapes(id, acceptor);
    if (!relocations.take(id, drawn, acceptor)) return false;
    this.follow(id);
    this.runningCost += ofChoosers[drawn] - ofChoosers[held];
    return true;
  }

  private moveWithEscapes(id: number, acceptor: Acceptor): boolean {
    const { relocations, ofChoosers, optimisticPrices, escapes, random } = this;
    const { prices, count, held } = relocations;
    const escaping = 1 - SECTION_ANNEALING.maxShareUnescaped * random();
    for (let at = 0; at < count; at++)
      optimisticPrices[at] = prices[at] - escaping * ofChoosers[at];
    optimisticPrices[held] = Infinity;
    const drawn = relocations.draw(optimisticPrices, acceptor.temperature);

    const allowedRise = acceptor.drawAllowedRise();
    const toSave = prices[drawn] - prices[held] - allowedRise;
    if (toSave > ofChoosers[drawn] || !relocations.take(id, drawn, acceptor)) return false;
    this.follow(id);
    const saved = this.letEscape(id, ofChoosers[drawn] - toSave);
    this.effort +=
      (OPERATIONS.perStudentPrice * escapes.operations) / OPERATIONS_PER_EFFORT.classMoves;
    escapes.operations = 0;
    if (saved >= toSave) {
      escapes.keep();
      this.runningCost += ofChoosers[drawn] - ofChoosers[held] - saved;
      return true;
    }
    escapes.undo();
    relocations.solution.undo();
    this.follow(id);
    return false;
  }

  /**
   * Lets the class's students change sections, and returns the cost saved. Stops early once the
   * clashes that remain cost more than `mostLeft`.
   */
  private letEscape(id: number, mostLeft: number): number {
    const { students } = this;
    let saved = 0;
    let met = 0;
    for (const index of this.members[id]) {
      const takers = students.holders[index].map(slot => students.studentOf[slot]);
      for (const student of this.sureTakers[index]) takers.push(student);
      for (const student of takers) {
        const paid = this.paidFor(index, student);
        if (paid === 0) continue;
        met += paid;
        saved += this.escapeFrom(index, student);
        if (met - saved > mostLeft) return saved;
      }
    }
    return saved;
  }

  /**
   * Returns what a discipline's clashes cost one student, except clashes that no choice affects.
   */
  private paidFor(index: number, student: Student): number {
    const { cells, courseOf, firstCell, firstChosen } = this.students;
    const own = this.students.cellWith(student, index);
    if (own < 0) return 0;
    const first = own < firstChosen[student] ? firstChosen[student] : firstCell[student];
    this.effort += OPERATIONS.perStudentPrice / OPERATIONS_PER_EFFORT.classMoves;
    return this.prices.beside(courseOf[student], index, cells, first, firstCell[student + 1]);
  }

  /**
   * Tries to change the student's sections that clash with a discipline, and then the section of
   * that discipline itself. Returns the cost saved.
   */
  private escapeFrom(index: number, student: Student): number {
    const { students, escapes } = this;
    const alone = [index];
    let own = -1;
    let change = 0;
    for (let slot = students.firstSlot[student]; slot < students.firstSlot[student + 1]; slot++) {
      const held = students.heldBy(slot);
      if (held.includes(index)) own = slot;
      else if (this.prices.between(students.courseOf[student], alone, held) > 0)
        change += escapes.attempt(slot);
    }
    return -(own < 0 ? change : change + escapes.attempt(own));
  }

  /**
   * Fills `around` with the other disciplines of the class's students, for each pair in which the
   * student has a choice of at least one.
   */
  private gather(id: number): void {
    const { around } = this;
    const { holders, studentOf, cells, courseOf, firstCell, firstChosen } = this.students;
    const { classOf } = this.setting;
    const { patterns } = this.relocations.solution;
    const { kinds, size, weights } = this.prices;
    around.clear();
    let operations = 0;
    for (const index of this.members[id]) {
      const sure = this.sureTakers[index];
      const slots = holders[index];
      for (let at = 0; at < sure.length + slots.length; at++) {
        const student = at < sure.length ? sure[at] : studentOf[slots[at - sure.length]];
        const first = at < sure.length ? firstChosen[student] : firstCell[student];
        const end = firstCell[student + 1];
        const prices = weights[courseOf[student]];
        for (let cell = first; cell < end; cell++) {
          const cost = prices[kinds[index * size + cells[cell]]];
          if (cost === 0) continue;
          const other = classOf[cells[cell]];
          if (other !== id) around.add(patterns[other], cost);
        }
        operations += end - first;
      }
    }
    this.effort +=
      (OPERATIONS.perStudentDiscipline * operations) / OPERATIONS_PER_EFFORT.classMoves;
  }

  private follow(id: number): void {
    const { part, patterns } = this.relocations.solution;
    for (const index of this.members[id])
      this.prices.move(index, part.geometry.patterns[patterns[id]]);
  }
}
