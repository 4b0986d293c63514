// Moves one discipline at a time, pricing all its patterns at once (a heat-bath move). A move may
// break a conflict at a price: where lessons have many shapes, Kempe chains cannot keep the rules,
// and a search that never breaks one gets trapped.
import { sum } from '../../../model/common/collections.js';
import { pick, type Random } from '../../../model/common/random.js';
import { EFFORT, OPERATIONS, OPERATIONS_PER_EFFORT } from '../../parameters/effort.js';
import { RELOCATIONS } from '../../parameters/search.js';
import { FORBIDDEN, PROHIBITIVE, type Option } from '../../problem/part.js';
import type { Acceptor, Move } from '../annealing.js';
import { WorkingSolution } from '../working-solution.js';
import { CostsByPattern } from './costs-by-pattern.js';

export class Relocations implements Move {
  readonly attemptsPerRound: number;
  private readonly movable: number[];
  /** While set, conflicts have a prohibitive price, so moves repair them and add none. */
  private isStrict = false;
  private effort = 0;
  /** How many candidates the last `survey` priced. */
  count = 0;
  /** The index among those candidates of the discipline's present pattern. */
  held = 0;
  readonly prices = new Float64Array(RELOCATIONS.maxCandidates + 1);
  private readonly candidates: Option[] = [];
  private readonly chances = new Float64Array(RELOCATIONS.maxCandidates + 1);
  private readonly around: CostsByPattern;
  private readonly partners: Int32Array[];
  private readonly partnerCosts: Float64Array[];
  /** What students would pay for a clash with each rival. Indexed like `solution.rivals`. */
  private readonly rivalCosts: Float64Array[];
  /** The weight that each conflict has gained by staying broken. Indexed likewise. */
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
    const isSample = options.length > RELOCATIONS.maxCandidates;
    this.count = Math.min(options.length, RELOCATIONS.maxCandidates);
    for (let at = 0; at < this.count; at++)
      candidates[at] = isSample ? pick(this.random, options) : options[at];
    if (isSample) candidates[0] = solution.optionAt(discipline, patterns[discipline]);
    for (let at = this.count - 1; at >= 0; at--) {
      const { pattern, cost } = candidates[at];
      this.prices[at] = cost + around.costAt(pattern);
      if (pattern === patterns[discipline]) this.held = at;
    }
    const operations =
      OPERATIONS.perRelocationLink * partners.length +
      this.count * (OPERATIONS.perRelocationCandidate + around.size);
    this.effort += EFFORT.perRelocation + operations / OPERATIONS_PER_EFFORT.relocations;
  }

  /** Draws a candidate with probability proportional to e^(−price / T). */
  draw(prices: Float64Array, temperature: number): number {
    const { chances, count } = this;
    const { negligibleRise } = RELOCATIONS;
    let least = Infinity;
    for (let at = 0; at < count; at++) if (prices[at] < least) least = prices[at];
    let total = 0;
    for (let at = 0; at < count; at++) {
      const rise = (prices[at] - least) / temperature;
      if (rise < negligibleRise) total += Math.exp(-rise);
      chances[at] = total;
    }
    const drawn = this.random() * total;
    let candidate = 0;
    while (candidate < count - 1 && chances[candidate] <= drawn) candidate++;
    return candidate;
  }

  /**
   * Makes the move and returns true, unless the budgets or constraints reject it. `survey` does not
   * price those.
   */
  take(discipline: number, candidate: number, acceptor: Acceptor): boolean {
    const { solution } = this;
    const { breaches, penalty } = solution;
    const pattern = this.patternOf(candidate);
    solution.operations = 0;
    const moreConflicts =
      solution.conflictsAt(discipline, pattern) -
      solution.conflictsAt(discipline, solution.patterns[discipline]);
    solution.begin();
    solution.place(discipline, pattern);
    this.effort +=
      (OPERATIONS.perRelocationLink * solution.operations) / OPERATIONS_PER_EFFORT.relocations;

    const breaksMore = solution.breaches - breaches > moreConflicts;
    const isRefused = breaksMore || !acceptor.accepts(solution.penalty - penalty);
    if (isRefused) solution.undo();
    return !isRefused;
  }

  private weighRivals(discipline: number, temperature: number): void {
    const { patterns, part } = this.solution;
    const rivals = this.solution.rivals[discipline];
    const extra = this.extraWeights[discipline];
    const { weightGrowth, weightDecay } = RELOCATIONS;
    const least = this.isStrict ? PROHIBITIVE : RELOCATIONS.minConflictWeight * temperature;
    for (let at = 0; at < rivals.length; at++) {
      const isBroken = part.geometry.clash(patterns[discipline], patterns[rivals[at]]);
      const changed =
        extra[at] +
        (isBroken ? weightGrowth * (extra[at] + temperature) : -weightDecay * extra[at]);
      extra[at] = Math.min(changed, PROHIBITIVE);
      this.around.add(patterns[rivals[at]], this.rivalCosts[discipline][at] + least + extra[at]);
    }
  }
}

/**
 * Decides the last share of each run in which conflicts are prohibitive. The share grows after a
 * run that ends infeasible.
 */
export class Strictness {
  private share: number;

  constructor(isAlwaysStrict = false) {
    this.share = isAlwaysStrict ? 1 : RELOCATIONS.firstStrictShare;
  }

  /** `progress` runs from 0 to 1. */
  holdsAt(progress: number): boolean {
    return progress >= 1 - this.share;
  }

  learnFrom({ breaches }: WorkingSolution): void {
    if (breaches > 0) this.share *= RELOCATIONS.strictShareGrowth;
  }
}
