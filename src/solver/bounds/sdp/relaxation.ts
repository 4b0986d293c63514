// The semidefinite relaxation of a k-cut (Frieze and Jerrum), solved one vector at a time.
import { sum } from '../../../model/common/collections.js';
import type { Random } from '../../../model/common/random.js';
import { SDP } from '../../parameters/bounds.js';
import { FORBIDDEN } from '../../problem/part.js';

/**
 * A graph to divide into k classes. Two vertices in the same class pay their weight, so an infinite
 * weight keeps them apart.
 */
export interface KCut {
  size: number;
  classes: number;
  weights: Float64Array;
}

/**
 * Holds a unit vector for each vertex and a multiplier for each pair. The search only proposes
 * multipliers: `prove` gives a valid bound however far it is from converging.
 */
export class SdpRelaxation {
  private readonly size: number;
  private readonly dimensions: number;
  private readonly vectors: Float64Array;
  /** No multiplier exceeds its weight. */
  private readonly multipliers: Float64Array;
  private readonly extrapolated: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly pull: Float64Array;
  private readonly meanWeight: number;
  private inertia: number;

  constructor(
    private readonly kCut: KCut,
    random: Random,
  ) {
    const { size, weights } = kCut;
    this.size = size;
    this.dimensions = Math.min(
      size,
      Math.max(SDP.fewestDimensions, Math.ceil(SDP.dimensionsPerVertex * size)),
    );
    this.vectors = Float64Array.from({ length: size * this.dimensions }, () => random() - 0.5);
    const finite = weights.filter(weight => weight !== FORBIDDEN);
    this.meanWeight = sum(finite) / finite.length || 1;
    this.inertia = SDP.firstInertiaPerVertex * size * this.meanWeight;
    this.multipliers = weights.map(weight =>
      weight === FORBIDDEN ? SDP.firstConflictMultiplier * this.meanWeight : weight,
    );
    this.extrapolated = this.multipliers.slice();
    this.diagonal = new Float64Array(size);
    this.pull = new Float64Array(this.dimensions);
  }

  get effortToProve(): number {
    return (SDP.bisections * this.size ** 3) / (6 * SDP.productsPerEffort);
  }

  /** Slows the vectors down, for when the search oscillates. */
  dampen(): void {
    this.inertia *= SDP.inertiaGrowth;
  }

  /** Updates every multiplier and vector once, and returns the effort. */
  sweep(lookahead: number): number {
    this.updateMultipliers(lookahead);
    for (let vertex = 0; vertex < this.size; vertex++) this.turn(vertex);
    return (1.5 * this.size ** 2 * this.dimensions) / SDP.productsPerEffort;
  }

  /**
   * Returns a lower bound on the k-cut's cost, and how much of it the diagonal's shift lost.
   *
   * Give each class a corner of a regular simplex, and let X be the inner products of the vertices'
   * corners. Then (1 + (k − 1)·X) / k is 1 for a pair in the same class, and otherwise 0. If the
   * multipliers C ≤ weights and C + diag(y) is positive definite, Σ_{i<j} C·X ≥ −Σy / 2, so
   *   cost ≥ Σ_{i<j} C / k − (k − 1) / k · Σy / 2.
   * The diagonal y is shifted up until a Cholesky factorisation shows positive definiteness.
   */
  prove(): { bound: number; shortfall: number } {
    const { size, multipliers, diagonal, kCut } = this;
    const isEnough = (shift: number): boolean =>
      isPositiveDefinite(
        multipliers,
        diagonal.map(y => y + shift),
      );
    let enough = this.meanWeight / SDP.firstShiftDivisor;
    while (!isEnough(enough)) enough *= SDP.shiftGrowth;
    for (let step = 0, short = 0; step < SDP.bisections; step++) {
      const middle = (short + enough) / 2;
      if (isEnough(middle)) enough = middle;
      else short = middle;
    }
    // The margin is far larger than the factorisation's rounding error.
    const shift = enough + 1e-9 * size * this.meanWeight;
    const share = (kCut.classes - 1) / kCut.classes;
    const ofPairs = sum(multipliers) / 2 / kCut.classes;
    const shortfall = (share * size * shift) / 2;
    return { bound: ofPairs - (share * sum(diagonal)) / 2 - shortfall, shortfall };
  }

  /**
   * Takes a subgradient step. Two vectors further apart than the simplex's corners get a lower
   * multiplier, which draws them together.
   */
  private updateMultipliers(lookahead: number): void {
    const { size, dimensions, vectors, multipliers, extrapolated } = this;
    const { classes, weights } = this.kCut;
    const { stepLength } = SDP;
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a; b++) {
        let product = 0;
        for (let at = 0; at < dimensions; at++)
          product += vectors[a * dimensions + at] * vectors[b * dimensions + at];
        const together = (1 + (classes - 1) * product) / classes;
        const before = multipliers[a * size + b];
        const stepped = before + stepLength * this.meanWeight * together;
        const multiplier = Math.min(weights[a * size + b], stepped);
        multipliers[a * size + b] = multipliers[b * size + a] = multiplier;
        extrapolated[a * size + b] = extrapolated[b * size + a] =
          multiplier + lookahead * (multiplier - before);
      }
    }
  }

  /** Turns a vertex's vector away from those with which it has the highest multipliers. */
  private turn(vertex: number): void {
    const { size, dimensions, vectors, extrapolated, pull } = this;
    const own = vertex * dimensions;
    pull.fill(0);
    for (let other = 0; other < size; other++) {
      const multiplier = extrapolated[vertex * size + other];
      if (multiplier === 0) continue;
      for (let at = 0; at < dimensions; at++)
        pull[at] -= multiplier * vectors[other * dimensions + at];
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

/** Tests the symmetric matrix that has `entries` off its diagonal, by Cholesky factorisation. */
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
