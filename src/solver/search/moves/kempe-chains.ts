import { pick, type Random } from '../../../model/common/random.js';
import { EFFORT, OPERATIONS, OPERATIONS_PER_EFFORT } from '../../parameters/effort.js';
import { KEMPE_CHAINS } from '../../parameters/search.js';
import type { Exchange } from '../../problem/geometry.js';
import type { Part } from '../../problem/part.js';
import type { Acceptor, Move } from '../annealing.js';
import type { WorkingSolution } from '../working-solution.js';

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
    /** The cost of each added breach of a rule. If absent, no move may add one. */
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
    const effort =
      this.attemptsPerRound * EFFORT.perKempeChain +
      this.solution.operations / OPERATIONS_PER_EFFORT.kempeChains;
    this.solution.operations = 0;
    return effort;
  }

  /**
   * Makes a random move. The temperature sets the cost above which a heavy chain follows a clash.
   */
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
    const { displaceBelow, irregularBelow, plainBelow, heavyBelow, neighboursBelow } = KEMPE_CHAINS;
    const kind = random();
    if (a === b || kind < displaceBelow || (kind < irregularBelow && !geometry.fillsABlock(target)))
      return this.displace(discipline, target);

    const images = geometry.exchange(a, b);
    this.join(discipline);
    if (kind < irregularBelow && budgets.length > 0) this.joinSomeoneIn(b);
    // A discipline's neighbours are roughly its course, which can swap two blocks as a whole at
    // little cost to the other courses.
    if (kind > heavyBelow) {
      this.joinIfMoved(solution.partners[discipline], images);
      this.joinIfMoved(solution.rivals[discipline], images);
    }
    if (kind > neighboursBelow) this.joinIfMoved(patterns.keys(), images);
    const isHeavy = kind > plainBelow && kind <= heavyBelow;
    this.exchange(
      images,
      isHeavy ? KEMPE_CHAINS.heavyCost * temperature * (0.5 + random()) : Infinity,
    );
  }

  private joinIfMoved(disciplines: Iterable<number>, images: Exchange): void {
    const { patterns } = this.solution;
    for (const other of disciplines)
      if (images.of(patterns[other]) !== patterns[other]) this.join(other);
  }

  /**
   * Moves one discipline, and then each rival that it clashes with to that rival's best pattern.
   */
  private displace(discipline: number, pattern: number): void {
    const { solution } = this;
    solution.place(discipline, pattern);
    for (const rival of solution.rivals[discipline])
      if (solution.part.geometry.clash(pattern, solution.patterns[rival]))
        solution.place(rival, this.bestPattern(rival));
  }

  /**
   * Runs a Kempe chain: each discipline in it swaps blocks, and pulls in every rival that it then
   * clashes with, and every such partner that costs more than `heavy`. A discipline that may not
   * take its image gets its best pattern at the end.
   */
  private exchange(images: Exchange, heavy: number): void {
    const { solution, chain } = this;
    const {
      patterns,
      part: { geometry },
    } = solution;
    const { maxHeavyLength } = KEMPE_CHAINS;
    let stuck = 0;
    for (let next = 0; next < this.length; next++) {
      const discipline = chain[next];
      const image = images.of(patterns[discipline]);
      if (!solution.mayTake(discipline, image)) {
        chain[stuck++] = discipline;
        continue;
      }
      solution.place(discipline, image);
      const rivals = solution.rivals[discipline];
      for (let at = 0; at < rivals.length; at++)
        if (geometry.clash(image, patterns[rivals[at]])) this.join(rivals[at]);
      if (heavy === Infinity) continue;
      if (this.length > maxHeavyLength) return solution.undo();
      const partners = solution.partners[discipline];
      const costs = solution.partnerCosts[discipline];
      for (let at = 0; at < partners.length; at++)
        if (costs[at] > heavy && geometry.clash(image, patterns[partners[at]]))
          this.join(partners[at]);
      solution.operations += partners.length;
    }
    for (let at = 0; at < stuck; at++) solution.place(chain[at], this.bestPattern(chain[at]));
  }

  private join(discipline: number): void {
    if (this.joinedIn[discipline] === this.moveNumber) return;
    this.joinedIn[discipline] = this.moveNumber;
    this.chain[this.length++] = discipline;
  }

  /** Adds a random discipline of a block to the chain, to make way where the rooms are full. */
  private joinSomeoneIn(block: number): void {
    const {
      patterns,
      part: { geometry },
    } = this.solution;
    const maxTries = KEMPE_CHAINS.swapTriesPerBlock * geometry.blocks.length;
    const { perSwapTry } = OPERATIONS;
    for (let tries = 0; tries < maxTries; tries++) {
      const other = Math.floor(this.random() * patterns.length);
      this.solution.operations += perSwapTry;
      if (geometry.portions[patterns[other]].some(portion => portion.block === block))
        return this.join(other);
    }
  }

  private bestPattern(discipline: number): number {
    const { solution, random } = this;
    const options = solution.part.options[discipline];
    const first = Math.floor(random() * options.length);
    const { maxPatternsTried } = KEMPE_CHAINS;
    let best = options[first];
    let fewest = Infinity;
    let least = Infinity;
    for (let tried = 0; tried < Math.min(options.length, maxPatternsTried); tried++) {
      const option =
        options.length > maxPatternsTried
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

/**
 * Returns whether most movable disciplines lie within one block, so that Kempe chains suit them.
 */
export function isInSlots({ options, geometry }: Part): boolean {
  const movable = options.filter(({ length }) => length > 1);
  const inOneBlock = movable.filter(([{ pattern }]) => geometry.portions[pattern].length === 1);
  return 2 * inOneBlock.length > movable.length;
}
