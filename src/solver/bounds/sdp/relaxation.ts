// The semidefinite relaxation of a partition into k classes (Frieze and Jerrum), solved by turning one vector at a time.
import { sum } from '../../../model/common/collections.js';
import type { Random } from '../../../model/common/random.js';
import { FORBIDDEN } from '../../problem/part.js';

/** With fewer, the search settles on prices that prove far less. */
const FEWEST_DIMENSIONS = 64;
const DIMENSIONS_FOR_A_VERTEX = 0.55;
/** How fast the prices follow the overlaps, and how far ahead of them the vectors look. */
const RATE = 0.1;
export const FORESIGHT = 10;
const FIRST_INERTIA_FOR_A_VERTEX = 0.07;
const BISECTIONS = 14;
const PRODUCTS_PER_EFFORT = 700;

/** Each two vertices pay their weight if they are in one class. An infinite weight keeps them apart. */
export interface Partition {
  size: number;
  classes: number;
  weights: Float64Array;
}

/** A unit vector for each vertex, and a price for each two. Both are only a search for good prices: the proof trusts neither. */
export class SdpRelaxation {
  private readonly size: number;
  private readonly dimensions: number;
  private readonly vectors: Float64Array;
  /** Never above the weights. */
  private readonly prices: Float64Array;
  private readonly foreseen: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly pull: Float64Array;
  private readonly unit: number;
  private inertia: number;

  constructor(
    private readonly partition: Partition,
    random: Random,
  ) {
    const { size, weights } = partition;
    this.size = size;
    this.dimensions = Math.min(
      size,
      Math.max(FEWEST_DIMENSIONS, Math.ceil(DIMENSIONS_FOR_A_VERTEX * size)),
    );
    this.vectors = Float64Array.from({ length: size * this.dimensions }, () => random() - 0.5);
    const finite = weights.filter(weight => weight !== FORBIDDEN);
    this.unit = sum(finite) / finite.length || 1;
    this.inertia = FIRST_INERTIA_FOR_A_VERTEX * size * this.unit;
    this.prices = weights.map(weight => (weight === FORBIDDEN ? 4 * this.unit : weight));
    this.foreseen = this.prices.slice();
    this.diagonal = new Float64Array(size);
    this.pull = new Float64Array(this.dimensions);
  }

  get effortToProve(): number {
    return (BISECTIONS * this.size ** 3) / (6 * PRODUCTS_PER_EFFORT);
  }

  /** For when the search swings instead of settling. */
  calm(): void {
    this.inertia *= 1.5;
  }

  /** Gives the effort. */
  sweep(foresight: number): number {
    this.reprice(foresight);
    for (let vertex = 0; vertex < this.size; vertex++) this.turn(vertex);
    return (1.5 * this.size ** 2 * this.dimensions) / PRODUCTS_PER_EFFORT;
  }

  /**
   * Give each of the k classes a corner of a regular simplex, and let X be the inner products of the vertices' corners. Then a pair is in
   * one class by (1 + (k − 1)·X) / k, which is 1 or 0. If prices C ≤ weights and C + diag(y) is positive definite, Σ_{i<j} C·X ≥ −Σy / 2, so
   *   cost ≥ Σ_{i<j} C / k − (k − 1) / k · Σy / 2.
   * The diagonal is shifted until a Cholesky factorisation shows that it is.
   */
  prove(): { bound: number; shortfall: number } {
    const { size, prices, diagonal, partition } = this;
    const isEnough = (shift: number): boolean =>
      isPositiveDefinite(
        prices,
        diagonal.map(y => y + shift),
      );
    let enough = this.unit / 100;
    while (!isEnough(enough)) enough *= 4;
    for (let step = 0, short = 0; step < BISECTIONS; step++) {
      const middle = (short + enough) / 2;
      if (isEnough(middle)) enough = middle;
      else short = middle;
    }
    // Far more than the factorisation's rounding.
    const shift = enough + 1e-9 * size * this.unit;
    const share = (partition.classes - 1) / partition.classes;
    const ofPairs = sum(prices) / 2 / partition.classes;
    const shortfall = (share * size * shift) / 2;
    return { bound: ofPairs - (share * sum(diagonal)) / 2 - shortfall, shortfall };
  }

  /** Two vectors further apart than two corners are get a lower price, which draws them together. */
  private reprice(foresight: number): void {
    const { size, dimensions, vectors, prices, foreseen } = this;
    const { classes, weights } = this.partition;
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a; b++) {
        let product = 0;
        for (let at = 0; at < dimensions; at++)
          product += vectors[a * dimensions + at] * vectors[b * dimensions + at];
        const together = (1 + (classes - 1) * product) / classes;
        const before = prices[a * size + b];
        const price = Math.min(weights[a * size + b], before + RATE * this.unit * together);
        prices[a * size + b] = prices[b * size + a] = price;
        foreseen[a * size + b] = foreseen[b * size + a] = price + foresight * (price - before);
      }
    }
  }

  /** Away from those that it costs most to be with. */
  private turn(vertex: number): void {
    const { size, dimensions, vectors, foreseen, pull } = this;
    const own = vertex * dimensions;
    pull.fill(0);
    for (let other = 0; other < size; other++) {
      const price = foreseen[vertex * size + other];
      if (price === 0) continue;
      for (let at = 0; at < dimensions; at++) pull[at] -= price * vectors[other * dimensions + at];
    }
    let along = 0;
    let squared = 0;
    for (let at = 0; at < dimensions; at++) {
      along += pull[at] * vectors[own + at];
      pull[at] += this.inertia * vectors[own + at];
      squared += pull[at] ** 2;
    }
    this.diagonal[vertex] = along;
    const length = Math.sqrt(squared);
    for (let at = 0; at < dimensions && length > 0; at++) vectors[own + at] = pull[at] / length;
  }
}

/** For the symmetric matrix with these entries off its diagonal. */
export function isPositiveDefinite(entries: Float64Array, diagonal: Float64Array): boolean {
  const { length: size } = diagonal;
  const factor = new Float64Array(size ** 2);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = row === column ? diagonal[row] : entries[row * size + column];
      for (let at = 0; at < column; at++)
        rest -= factor[row * size + at] * factor[column * size + at];
      if (row === column && rest <= 0) return false;
      factor[row * size + column] =
        row === column ? Math.sqrt(rest) : rest / factor[column * size + column];
    }
  }
  return true;
}
