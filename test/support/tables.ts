import { readTable, shape } from '../../src/tables/table.js';

/** A table with columns "a" and "b", whose records are the two texts. */
export const PAIRS = shape(
  { a: { names: [['a']] }, b: { names: [['b']] } },
  () => row => `${row.text('a')} ${row.text('b')}`,
);

export const readPairs = bytes => readTable({ bytes: Buffer.from(bytes) }, PAIRS);
