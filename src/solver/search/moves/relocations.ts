// Moves one discipline at a time, weighing all its patterns at once. It may step over a conflict: in a real week, where lessons
// have many shapes, no chain of exchanges keeps the rules, and a search that never breaks one is walled in.
import { sum } from '../../../model/common/collections.js';
import { pick, type Random } from '../../../model/common/random.js';
import { FORBIDDEN, PROHIBITIVE, type Option } from '../../problem/part.js';
import type { Acceptor, Move } from '../annealing.js';
import { WorkingSolution } from '../working-solution.js';
import { CostsByPattern } from './costs-by-pattern.js';

const MOST_CANDIDATES = 60;
/** A conflict weighs this many temperatures, and more for as long as it stays broken. */
const LEAST_WEIGHT = 0.7;
const GROWTH = 0.3;
const FADING = 0.05;
/** A pattern that is dearer than the cheapest by this many temperatures has no chance. */
const HOPELESS = 16;

const LOOKS_PER_EFFORT = 400;

export class Relocations implements Move {
  readonly attemptsPerRound: number;
  private readonly movable: number[];
  /** Conflicts are then mended first, and never made. */
  private isStrict = false;
  private effort = 0;
  /** Of the last survey: how many options it priced, and where the present one is among them. */
  count = 0;
  held = 0;
  readonly prices = new Float64Array(MOST_CANDIDATES + 1);
  private readonly candidates: Option[] = [];
  private readonly chances = new Float64Array(MOST_CANDIDATES + 1);
  private readonly around: CostsByPattern;
  private readonly partners: Int32Array[];
  private readonly partnerCosts: Float64Array[];
  /** Both run beside each discipline's rivals. The first is what students would pay if the two could clash. */
  private readonly rivalCosts: Float64Array[];
  private readonly extraWeights: Float64Array[];

  constructor(
    readonly solution: WorkingSolution,
    private readonly random: Random,
    private readonly strictness: Strictness,
  ) {
    const { options } = solution.part;
    this.movable = [...options.keys()].filter(discipline => options[discipline].length > 1);
    this.attemptsPerRound = this.movable.length;
    this.around = new CostsByPattern(solution.part.geometry);
    this.partners = [...solution.partners];
    this.partnerCosts = [...solution.partnerCosts];
    this.rivalCosts = solution.part.links.map(links =>
      Float64Array.from(
        links.filter(({ cost }) => cost === FORBIDDEN),
        ({ shares }) => sum(shares.map(([, cost]) => cost)),
      ),
    );
    this.extraWeights = solution.rivals.map(({ length }) => new Float64Array(length));
  }

  beforeRound(progress: number): void {
    this.isStrict = this.strictness.holdsAt(progress);
  }

  attempt(acceptor: Acceptor): boolean {
    const discipline = this.pickDiscipline();
    this.survey(discipline, acceptor.temperature);
    const drawn = this.draw(this.prices, acceptor.temperature);
    return drawn !== this.held && this.take(discipline, drawn, acceptor);
  }

  afterRound(): number {
    const { effort } = this;
    this.effort = 0;
    return effort;
  }

  pickDiscipline(): number {
    return pick(this.random, this.movable);
  }

  patternOf(candidate: number): number {
    return this.candidates[candidate].pattern;
  }

  /** Prices the discipline's options, or a sample of them, by their links and conflicts. */
  survey(discipline: number, temperature: number): void {
    const { around, candidates, solution } = this;
    const { patterns } = solution;
    around.clear();
    const partners = this.partners[discipline];
    const costs = this.partnerCosts[discipline];
    for (let at = 0; at < partners.length; at++) around.add(patterns[partners[at]], costs[at]);
    this.weighRivals(discipline, temperature);

    const options = solution.part.options[discipline];
    const isSample = options.length > MOST_CANDIDATES;
    this.count = Math.min(options.length, MOST_CANDIDATES);
    for (let at = 0; at < this.count; at++)
      candidates[at] = isSample ? pick(this.random, options) : options[at];
    if (isSample) candidates[0] = solution.optionAt(discipline, patterns[discipline]);
    for (let at = this.count - 1; at >= 0; at--) {
      const { pattern, cost } = candidates[at];
      this.prices[at] = cost + around.costAt(pattern);
      if (pattern === patterns[discipline]) this.held = at;
    }
    this.effort += 0.5 + (4 * partners.length + this.count * (10 + around.size)) / LOOKS_PER_EFFORT;
  }

  /** A candidate, each with the chance that annealing would give it. */
  draw(prices: Float64Array, temperature: number): number {
    const { chances, count } = this;
    let least = Infinity;
    for (let at = 0; at < count; at++) if (prices[at] < least) least = prices[at];
    let total = 0;
    for (let at = 0; at < count; at++) {
      const rise = (prices[at] - least) / temperature;
      if (rise < HOPELESS) total += Math.exp(-rise);
      chances[at] = total;
    }
    const drawn = this.random() * total;
    let candidate = 0;
    while (candidate < count - 1 && chances[candidate] <= drawn) candidate++;
    return candidate;
  }

  /** Moves it, unless the budgets or constraints, which the survey left out, speak against that. */
  take(discipline: number, candidate: number, acceptor: Acceptor): boolean {
    const { solution } = this;
    const { breaches, penalty } = solution;
    const pattern = this.patternOf(candidate);
    solution.looks = 0;
    const moreConflicts =
      solution.conflictsAt(discipline, pattern) -
      solution.conflictsAt(discipline, solution.patterns[discipline]);
    solution.begin();
    solution.place(discipline, pattern);
    this.effort += (4 * solution.looks) / LOOKS_PER_EFFORT;

    const breaksMore = solution.breaches - breaches > moreConflicts;
    const isRefused = breaksMore || !acceptor.accepts(solution.penalty - penalty);
    if (isRefused) solution.undo();
    return !isRefused;
  }

  private weighRivals(discipline: number, temperature: number): void {
    const { patterns, part } = this.solution;
    const rivals = this.solution.rivals[discipline];
    const extra = this.extraWeights[discipline];
    const least = this.isStrict ? PROHIBITIVE : LEAST_WEIGHT * temperature;
    for (let at = 0; at < rivals.length; at++) {
      const isBroken = part.geometry.clash(patterns[discipline], patterns[rivals[at]]);
      const changed =
        extra[at] + (isBroken ? GROWTH * (extra[at] + temperature) : -FADING * extra[at]);
      extra[at] = Math.min(changed, PROHIBITIVE);
      this.around.add(patterns[rivals[at]], this.rivalCosts[discipline][at] + least + extra[at]);
    }
  }
}

const FIRST_STRICT_SHARE = 0.06;

/** The end of each run keeps the conflicts strictly. Whenever that was too late to mend them, the next run starts sooner. */
export class Strictness {
  private share: number;

  constructor(isAlwaysStrict = false) {
    this.share = isAlwaysStrict ? 1 : FIRST_STRICT_SHARE;
  }

  /** `progress` runs from 0 to 1. */
  holdsAt(progress: number): boolean {
    return progress >= 1 - this.share;
  }

  learnFrom({ breaches }: WorkingSolution): void {
    if (breaches > 0) this.share *= 3;
  }
}
