// Moves a class, and lets its students choose again within the same move. They have settled around its time,
// so with their sections held still nearly any other time looks worse than it is.
import type { Random } from '../../../model/common/random.js';
import { ClashPrices } from '../../../model/sectioning/clash-prices.js';
import { Escapes } from '../../../model/sectioning/escapes.js';
import { Students, type Student } from '../../../model/sectioning/students.js';
import { mayUse } from '../../base/methods.js';
import type { Acceptor, Move } from '../annealing.js';
import type { SectionedSetting } from '../objectives/sections.js';
import { scoreChecks, scoresMustAgree } from '../score-checks.js';
import { CostsByPattern } from './costs-by-pattern.js';
import { Relocations } from './relocations.js';

/** In choosing a time to try, the clashes that students might escape count for up to this share. */
const MOST_SHARE_UNESCAPED = 0.4;
const LOOKS_PER_EFFORT = 150;
const LOOKS_FOR_A_PRICE = 12;

export class ClassMoves implements Move {
  readonly attemptsPerRound: number;
  private effort = 0;
  /** The students' cost by the sum of its changes, while scores are being checked. */
  private runningCost = 0;
  private readonly allowsEscapes = mayUse('student-escapes');
  private readonly escapes: Escapes;
  private readonly around: CostsByPattern;
  /** For each discipline of the problem, those of the semester that students may take. */
  private readonly members: number[][];
  /** For each of those, the students who take it with no choice, and have a choice elsewhere. */
  private readonly sureTakers: Student[][];
  /** Beside the candidates of a survey: what choosers pay at each, and the prices to draw by. */
  private readonly ofChoosers: number[] = [];
  private readonly hopes: Float64Array;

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
    this.hopes = new Float64Array(relocations.prices.length);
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
    this.effort += (count * this.around.size) / (2 * LOOKS_PER_EFFORT);

    const drawn = relocations.draw(prices, temperature);
    if (drawn === held) return this.allowsEscapes && this.moveWithEscapes(id, acceptor);
    if (!relocations.take(id, drawn, acceptor)) return false;
    this.follow(id);
    this.runningCost += ofChoosers[drawn] - ofChoosers[held];
    return true;
  }

  private moveWithEscapes(id: number, acceptor: Acceptor): boolean {
    const { relocations, ofChoosers, hopes, escapes, random } = this;
    const { prices, count, held } = relocations;
    const escaping = 1 - MOST_SHARE_UNESCAPED * random();
    for (let at = 0; at < count; at++) hopes[at] = prices[at] - escaping * ofChoosers[at];
    hopes[held] = Infinity;
    const drawn = relocations.draw(hopes, acceptor.temperature);

    const allowedRise = acceptor.drawAllowedRise();
    const toSave = prices[drawn] - prices[held] - allowedRise;
    if (toSave > ofChoosers[drawn] || !relocations.take(id, drawn, acceptor)) return false;
    this.follow(id);
    const saved = this.letEscape(id, ofChoosers[drawn] - toSave);
    this.effort += (LOOKS_FOR_A_PRICE * escapes.looks) / LOOKS_PER_EFFORT;
    escapes.looks = 0;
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

  /** Gives what they save. It gives up once those who stay in a clash pay more than `mostLeft`. */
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

  /** What the clashes of one of a student's disciplines cost, but for those that no choice changes. */
  private paidFor(index: number, student: Student): number {
    const { cells, courseOf, firstCell, firstChosen } = this.students;
    const own = this.students.cellWith(student, index);
    if (own < 0) return 0;
    const first = own < firstChosen[student] ? firstChosen[student] : firstCell[student];
    this.effort += LOOKS_FOR_A_PRICE / LOOKS_PER_EFFORT;
    return this.prices.beside(courseOf[student], index, cells, first, firstCell[student + 1]);
  }

  /** The sections that it clashes with are changed first, and then its own. */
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

  /** All else that its students take, where they have a choice of either. */
  private gather(id: number): void {
    const { around } = this;
    const { holders, studentOf, cells, courseOf, firstCell, firstChosen } = this.students;
    const { classOf } = this.setting;
    const { patterns } = this.relocations.solution;
    const { kinds, size, weights } = this.prices;
    around.clear();
    let looks = 0;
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
        looks += end - first;
      }
    }
    this.effort += (2 * looks) / LOOKS_PER_EFFORT;
  }

  private follow(id: number): void {
    const { part, patterns } = this.relocations.solution;
    for (const index of this.members[id])
      this.prices.move(index, part.geometry.patterns[patterns[id]]);
  }
}
