import { pick, type Random } from '../../../model/common/random.js';
import type { Exchange } from '../../problem/geometry.js';
import type { Part } from '../../problem/part.js';
import type { Acceptor, Move } from '../annealing.js';
import type { WorkingSolution } from '../working-solution.js';

const MOST_PATTERNS_TRIED = 16;
/** Where each kind of move ends on a scale of chance from 0 to 1. The last few turn the whole part. */
const DISPLACING = 0.15;
const DISPLACING_IF_ODD = 0.5;
const PLAIN_CHAINS = 0.6;
const HEAVY_CHAINS = 0.97;
const TURNING_A_COURSE = 0.999;
/** A cost of this many temperatures is as good as a conflict. */
const HEAVY = 14;
/** A longer chain is likely to sweep up the whole part, which takes time and changes nothing. */
const LONGEST_HEAVY_CHAIN = 30;

const LOOKS_PER_EFFORT = 150;

/** Exchanges disciplines between two blocks, or moves one and displaces its rivals. */
export class KempeChains implements Move {
  private readonly chain: Int32Array;
  private length = 0;
  private readonly joinedIn: Float64Array;
  private moveNumber = 0;

  constructor(
    protected readonly solution: WorkingSolution,
    private readonly random: Random,
    readonly attemptsPerRound: number,
    /** What one more breach of a rule counts as. Without it, none is allowed. */
    private readonly breachCost?: number,
  ) {
    this.chain = new Int32Array(solution.patterns.length);
    this.joinedIn = new Float64Array(solution.patterns.length);
  }

  attempt(acceptor: Acceptor): boolean {
    const { solution, breachCost } = this;
    const { cost, breaches } = solution;
    this.propose(acceptor.temperature);
    const moreBreaches = solution.breaches - breaches;
    const isForbidden = moreBreaches > 0 && breachCost === undefined;
    const rise = solution.cost - cost + (breachCost ?? 0) * moreBreaches;
    if (!isForbidden && acceptor.accepts(rise)) return true;
    solution.undo();
    return false;
  }

  afterRound(): number {
    const effort = this.attemptsPerRound / 2 + this.solution.looks / LOOKS_PER_EFFORT;
    this.solution.looks = 0;
    return effort;
  }

  /** Makes a random change. The temperature says which costs are too heavy to run into. */
  propose(temperature: number): void {
    const { random, solution } = this;
    const {
      patterns,
      part: { geometry, options, budgets },
    } = solution;
    this.moveNumber++;
    this.length = 0;
    solution.begin();
    const discipline = Math.floor(random() * patterns.length);
    // A class with no time has nothing to exchange.
    if (geometry.portions[patterns[discipline]].length === 0) return;
    const target = pick(random, options[discipline]).pattern;
    const a = pick(random, geometry.portions[patterns[discipline]]).block;
    const b = pick(random, geometry.portions[target]).block;
    const kind = random();
    if (a === b || kind < DISPLACING || (kind < DISPLACING_IF_ODD && !geometry.fillsABlock(target)))
      return this.displace(discipline, target);

    const images = geometry.exchange(a, b);
    this.join(discipline);
    if (kind < DISPLACING_IF_ODD && budgets.length > 0) this.joinSomeoneIn(b);
    // A discipline's partners are about its course, which can turn as one against the other courses at little cost.
    if (kind > HEAVY_CHAINS) {
      this.joinIfMoved(solution.partners[discipline], images);
      this.joinIfMoved(solution.rivals[discipline], images);
    }
    if (kind > TURNING_A_COURSE) this.joinIfMoved(patterns.keys(), images);
    const isHeavy = kind > PLAIN_CHAINS && kind <= HEAVY_CHAINS;
    this.exchange(images, isHeavy ? HEAVY * temperature * (0.5 + random()) : Infinity);
  }

  private joinIfMoved(disciplines: Iterable<number>, images: Exchange): void {
    const { patterns } = this.solution;
    for (const other of disciplines)
      if (images.of(patterns[other]) !== patterns[other]) this.join(other);
  }

  /** Moves one discipline, and each rival in its way to the best pattern left. */
  private displace(discipline: number, pattern: number): void {
    const { solution } = this;
    solution.place(discipline, pattern);
    for (const rival of solution.rivals[discipline])
      if (solution.part.geometry.clash(pattern, solution.patterns[rival]))
        solution.place(rival, this.bestPattern(rival));
  }

  /** A Kempe chain: disciplines go from one block to the other, and so does every rival or `heavy` partner that they run into. A full turma stays legal. */
  private exchange(images: Exchange, heavy: number): void {
    const { solution, chain } = this;
    const {
      patterns,
      part: { geometry },
    } = solution;
    let stranded = 0;
    for (let next = 0; next < this.length; next++) {
      const discipline = chain[next];
      const image = images.of(patterns[discipline]);
      if (!solution.mayTake(discipline, image)) {
        chain[stranded++] = discipline;
        continue;
      }
      solution.place(discipline, image);
      const rivals = solution.rivals[discipline];
      for (let at = 0; at < rivals.length; at++)
        if (geometry.clash(image, patterns[rivals[at]])) this.join(rivals[at]);
      if (heavy === Infinity) continue;
      if (this.length > LONGEST_HEAVY_CHAIN) return solution.undo();
      const partners = solution.partners[discipline];
      const costs = solution.partnerCosts[discipline];
      for (let at = 0; at < partners.length; at++)
        if (costs[at] > heavy && geometry.clash(image, patterns[partners[at]]))
          this.join(partners[at]);
      solution.looks += partners.length;
    }
    for (let at = 0; at < stranded; at++) solution.place(chain[at], this.bestPattern(chain[at]));
  }

  private join(discipline: number): void {
    if (this.joinedIn[discipline] === this.moveNumber) return;
    this.joinedIn[discipline] = this.moveNumber;
    this.chain[this.length++] = discipline;
  }

  /** Where rooms are full, one can only come in as another goes out. */
  private joinSomeoneIn(block: number): void {
    const {
      patterns,
      part: { geometry },
    } = this.solution;
    for (let tries = 0; tries < 4 * geometry.blocks.length; tries++) {
      const other = Math.floor(this.random() * patterns.length);
      this.solution.looks += 5;
      if (geometry.portions[patterns[other]].some(portion => portion.block === block))
        return this.join(other);
    }
  }

  private bestPattern(discipline: number): number {
    const { solution, random } = this;
    const options = solution.part.options[discipline];
    const first = Math.floor(random() * options.length);
    let best = options[first];
    let fewest = Infinity;
    let least = Infinity;
    for (let tried = 0; tried < Math.min(options.length, MOST_PATTERNS_TRIED); tried++) {
      const option =
        options.length > MOST_PATTERNS_TRIED
          ? pick(random, options)
          : options[(first + tried) % options.length];
      const breaches = solution.breachesWith(discipline, option);
      if (breaches > fewest) continue;
      const cost = option.cost + solution.clashCost(discipline, option.pattern);
      if (breaches < fewest || cost < least) {
        best = option;
        fewest = breaches;
        least = cost;
      }
    }
    return best.pattern;
  }
}

/** Whether most disciplines that can move keep to one block, so that chains of exchanges suit them. */
export function isInSlots({ options, geometry }: Part): boolean {
  const movable = options.filter(({ length }) => length > 1);
  const inOneBlock = movable.filter(([{ pattern }]) => geometry.portions[pattern].length === 1);
  return 2 * inOneBlock.length > movable.length;
}
