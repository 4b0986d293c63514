// Enumeration is set partitioning. An element is something that every timetable covers with exactly
// one piece: a discipline that stays in one block, or, for a discipline of three lessons, its whole
// slot or its half slot.
import { getOrCreate, unique } from '../../../model/common/collections.js';
import type { Decomposition, Piece } from '../columns/decomposition.js';

export const NO_ELEMENT = -1;

export class Elements {
  /** For each block, the element of each piece. */
  readonly ofPieces: number[][];
  /** For each element, its discipline if all of that discipline's patterns fill a block. */
  readonly filling: (number | undefined)[] = [];

  constructor({ part: { geometry, options }, blocks }: Decomposition) {
    const sizesOf = (pattern: number): number[] =>
      geometry.portions[pattern].map(({ times }) => times.length).sort();
    // An element is identified by its discipline and size. So all of the discipline's patterns must
    // have pieces of the same sizes, and no size twice.
    const hasElements = options.map(patterns => {
      const sizes = sizesOf(patterns[0].pattern);
      const areAlike = patterns.every(({ pattern }) => sizesOf(pattern).join() === sizes.join());
      return areAlike && unique(sizes).length === sizes.length;
    });

    const known = new Map<string, number>();
    const elementOf = ({ discipline, times }: Piece): number => {
      if (!hasElements[discipline]) return NO_ELEMENT;
      return getOrCreate(known, `${discipline} ${times.length}`, () => {
        const alwaysFills = options[discipline].every(({ pattern }) =>
          geometry.fillsABlock(pattern),
        );
        return this.filling.push(alwaysFills ? discipline : undefined) - 1;
      });
    };
    this.ofPieces = blocks.map(({ pieces }) => pieces.map(elementOf));
  }

  get count(): number {
    return this.filling.length;
  }
}
