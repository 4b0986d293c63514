// Counts the enrolment options that students lose, fast enough to anneal on. It assumes that each
// code has one discipline.
import { unique } from '../../../model/common/collections.js';
import { mostTakenTogether } from '../../../model/common/independent-set.js';
import type { Time } from '../../../model/time/week.js';
import { LOST_ANNEALING } from '../../parameters/search.js';
import type { Cohort, Offer } from '../../problem/cohorts.js';
import type { Geometry } from '../../problem/geometry.js';
import { UNPLACED, type Assignment } from '../../problem/part.js';

export class Losses {
  /** For each discipline, the cohorts that are eligible for it. */
  readonly cohortsOf: number[][];
  /**
   * Each cohort's offers. A `plain` offer always fills one block, so a student can take one in each
   * block that has any. The others are `irregular`.
   */
  private readonly split: { plain: number[]; irregular: Offer[] }[];
  private readonly blocksOf: number[][];
  private readonly hasPlain: Uint8Array;
  private readonly taken: Offer[] = [];

  constructor(
    readonly cohorts: Cohort[],
    private readonly geometry: Geometry,
    domains: { pattern: number }[][],
  ) {
    const fills = domains.map(choices =>
      choices.every(({ pattern }) => geometry.fillsABlock(pattern)),
    );
    this.cohortsOf = domains.map(() => []);
    this.blocksOf = geometry.portions.map(portions => portions.map(({ block }) => block));
    this.hasPlain = new Uint8Array(geometry.blocks.length);
    this.split = cohorts.map(({ offers }, cohort) => {
      for (const id of unique(offers.map(offer => offer.id))) this.cohortsOf[id].push(cohort);
      const isPlain = ({ id, exceptions }: Offer): boolean => fills[id] && exceptions.length === 0;
      return {
        plain: offers.filter(isPlain).map(({ id }) => id),
        irregular: offers.filter(offer => !isPlain(offer)),
      };
    });
  }

  /** Returns the options that a cohort loses in total. Placing a discipline never lowers this. */
  of(cohort: number, patterns: Assignment): number {
    const { plain, irregular } = this.split[cohort];
    const { size, offers } = this.cohorts[cohort];
    const codes = offers.length;
    if (irregular.length > LOST_ANNEALING.maxIrregularOffers)
      return size * (codes - mostTakenTogether(offers, (a, b) => this.excludes(a, b, patterns)));
    const { hasPlain, blocksOf } = this;
    let most = 0;
    for (const id of plain) {
      if (patterns[id] === UNPLACED) {
        most++;
        continue;
      }
      const block = blocksOf[patterns[id]][0];
      most += 1 - hasPlain[block];
      hasPlain[block] = 1;
    }
    most += this.mostAdded(irregular, 0, patterns);
    for (const id of plain) if (patterns[id] !== UNPLACED) hasPlain[blocksOf[patterns[id]][0]] = 0;
    return size * (codes - most);
  }

  /**
   * Returns the largest net gain from taking irregular offers. Each gains one, and loses the plain
   * offer of every block that it touches.
   */
  private mostAdded(irregular: Offer[], from: number, patterns: Assignment): number {
    const { hasPlain, taken } = this;
    let most = 0;
    for (let at = from; at < irregular.length && irregular.length - at > most; at++) {
      const offer = irregular[at];
      if (taken.some(other => this.excludes(offer, other, patterns))) continue;
      const displaced =
        patterns[offer.id] === UNPLACED
          ? []
          : this.blocksOf[patterns[offer.id]].filter(block => hasPlain[block]);
      for (const block of displaced) hasPlain[block] = 0;
      taken.push(offer);
      most = Math.max(most, 1 - displaced.length + this.mostAdded(irregular, at + 1, patterns));
      taken.pop();
      for (const block of displaced) hasPlain[block] = 1;
    }
    return most;
  }

  private excludes(a: Offer, b: Offer, patterns: Assignment): boolean {
    const patternOfA = patterns[a.id];
    const patternOfB = patterns[b.id];
    if (
      patternOfA === UNPLACED ||
      patternOfB === UNPLACED ||
      !this.geometry.clash(patternOfA, patternOfB)
    )
      return false;
    const atRisk = a.exceptions.find(([other]) => other === b.index)?.[1];
    const hasTime = (pattern: number, time: Time): boolean =>
      this.geometry.patterns[pattern].includes(time);
    return !atRisk || atRisk.some(time => hasTime(patternOfA, time) && hasTime(patternOfB, time));
  }
}
