// Estimates the probability that a student enrols in a code, as the share of similar past cases
// that did (see cases.ts).
import { getOrCreate, memoize } from '../../model/common/collections.js';
import { familyOf, footingOf, lacksPrerequisites, type Kind } from './cases.js';

class Tally {
  cases = 0;
  enrolled = 0;

  add(cases: number, enrolled: number): void {
    this.cases += cases;
    this.enrolled += enrolled;
  }
}

/**
 * Additive smoothing: each rate gets this many extra cases at the rate of its wider class, so that
 * a few cases cannot move it far.
 */
const SMOOTHING = 5;

export class Precedents {
  private readonly byCode = new Map<string, Map<Kind, Tally>>();

  add(code: string, kind: Kind, hasEnrolled: boolean): void {
    const tallies = getOrCreate(this.byCode, code, () => new Map<Kind, Tally>());
    tallyAt(tallies, kind).add(1, Number(hasEnrolled));
  }

  chances(): (code: string, kind: Kind) => number {
    const usualChance = this.usualChances();
    const oddsFactorsOf = memoize((code: string) => this.oddsFactors(code, usualChance));
    return (code, kind) => {
      const chance = usualChance(kind);
      const factor = oddsFactorsOf(code).get(footingOf(kind)) ?? 1;
      return (factor * chance) / (factor * chance + 1 - chance);
    };
  }

  /**
   * Returns the enrolment probability of each kind, over all codes. A kind's rate is smoothed
   * towards its family's, and the family's towards its footing's.
   */
  private usualChances(): (kind: Kind) => number {
    const classes = [footingOf, familyOf, (kind: Kind) => kind].map(keyOf => ({
      keyOf,
      tallies: new Map<number, Tally>(),
    }));
    for (const [kind, { cases, enrolled }] of [...this.byCode.values()].flatMap(own => [...own]))
      for (const { keyOf, tallies } of classes) tallyAt(tallies, keyOf(kind)).add(cases, enrolled);
    return memoize(kind => {
      let chance = lacksPrerequisites(kind) ? 0 : 1 / 2;
      for (const { keyOf, tallies } of classes) {
        const { cases, enrolled } = tallyAt(tallies, keyOf(kind));
        chance = (enrolled + SMOOTHING * chance) / (cases + SMOOTHING);
      }
      return chance;
    });
  }

  /**
   * Returns, for each footing, the ratio of a code's observed odds of enrolment to the odds that
   * `usualChance` predicts. Some codes are failed more often than others, or are more popular.
   */
  private oddsFactors(code: string, usualChance: (kind: Kind) => number): Map<number, number> {
    const [real, usual] = [new Map<number, Tally>(), new Map<number, Tally>()];
    for (const [kind, { cases, enrolled }] of this.byCode.get(code) ?? []) {
      tallyAt(real, footingOf(kind)).add(cases, enrolled);
      tallyAt(usual, footingOf(kind)).add(cases, cases * usualChance(kind));
    }
    return new Map(
      [...real].map(([footing, tally]) => [footing, oddsOf(tally) / oddsOf(usual.get(footing)!)]),
    );
  }
}

function tallyAt(tallies: Map<number, Tally>, key: number): Tally {
  return getOrCreate(tallies, key, () => new Tally());
}

function oddsOf({ cases, enrolled }: Tally): number {
  return (enrolled + SMOOTHING) / (cases - enrolled + SMOOTHING);
}
