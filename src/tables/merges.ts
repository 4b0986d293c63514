import { groupBy } from '../model/common/collections.js';
import type { RawRow, RowVisitor, Span } from './rows.js';

/** A merged cell. Rows count from 1. */
export interface Merge extends Span {
  firstRow: number;
  lastRow: number;
}

/** Carries the text of merged cells down through the rows that they cover. */
export class Merges {
  /** The active merges, keyed by first column so that overlapping merges cannot accumulate. */
  private readonly open = new Map<number, { merge: Merge; text?: string }>();

  /** Registers a merge. Call this before `fill` reaches the merge's first row. */
  add(merge: Merge): void {
    this.open.set(merge.first, { merge });
  }

  /** Returns the merged cell that starts in this column, if it reaches the row. */
  at(column: number, row: number): Merge | undefined {
    const merge = this.open.get(column)?.merge;
    return merge && merge.lastRow >= row ? merge : undefined;
  }

  fill(cells: string[], number: number): RawRow {
    if (this.open.size === 0) return { cells, number };
    for (const [column, entry] of this.open) {
      const { first, last, firstRow, lastRow } = entry.merge;
      if (lastRow < number) {
        this.open.delete(column);
        continue;
      }
      if (firstRow === number) entry.text = cells[first];
      // Clear the covered cells, which may still hold old text that nobody sees.
      cells.fill('', firstRow === number ? first + 1 : first, last + 1);
    }
    // A row with no text of its own is only the lower part of the row above.
    if (cells.every(cell => cell.trim() === '')) return { cells, number };

    const spans: Span[] = [];
    for (const { merge, text = '' } of this.open.values()) {
      while (cells.length < merge.first) cells.push('');
      cells[merge.first] = text;
      if (merge.last > merge.first) spans.push(merge);
    }
    return { cells, number, spans };
  }
}

/**
 * Wraps a visitor to fill in merged cells, for formats that list merges separately from the cells.
 */
export function withMerges(all: Merge[], visit: RowVisitor): RowVisitor {
  const merges = new Merges();
  const startingAt = groupBy(all, ({ firstRow }) => firstRow);
  return ({ cells, number }) => {
    for (const merge of startingAt.get(number) ?? []) merges.add(merge);
    return visit(merges.fill(cells, number));
  };
}
