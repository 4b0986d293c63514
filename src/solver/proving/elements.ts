// A element is what a timetable has exactly one piece for: a discipline that keeps to one block, or the whole or the half slot of three lessons.
import { getOrCreate, unique } from '../../model/common/collections.js';
import type { Decomposition } from './decomposition.js';

export const NO_ELEMENT = -1;

export class Elements {
  /** For each block, the element of each piece. */
  readonly ofPieces: number[][];
  /** For each element, its discipline if that always fills a block. */
  readonly filling: (number | undefined)[] = [];

  constructor({ part: { geometry, options }, blocks }: Decomposition) {
    const shapes = options.map(weeks =>
      unique(
        weeks.map(({ week }) =>
          geometry.portions[week]
            .map(({ times }) => times.length)
            .sort()
            .join(),
        ),
      ),
    );
    const hasElements = shapes.map(
      ([shape, other]) =>
        other === undefined && unique(shape.split(',')).length === shape.split(',').length,
    );
    const elements = new Map<string, number>();
    this.ofPieces = blocks.map(({ pieces }) =>
      pieces.map(({ discipline, times }) =>
        !hasElements[discipline]
          ? NO_ELEMENT
          : getOrCreate(
              elements,
              `${discipline} ${times.length}`,
              () =>
                this.filling.push(
                  options[discipline].every(({ week }) => geometry.fillsABlock(week))
                    ? discipline
                    : undefined,
                ) - 1,
            ),
      ),
    );
  }

  get count(): number {
    return this.filling.length;
  }
}
