// A compact listing of all of a turma's combinations of sections. Sections that leave the same
// choices open share a row, so independent units give one row instead of their product.
import { goTogether, withClashFreeWays, type Clashes } from './combinations.js';
import { groupBy, maxBy } from './common/collections.js';
import type { Request, Way } from './units.js';

/**
 * A subset of the ways of each request. Any choice of one way per request is a combination, and no
 * combination is in two rows.
 */
export type Row = Request[];

export function rowsOf(requests: Request[], clashes: Clashes): Generator<Row> {
  const row = withClashFreeWays(requests, clashes);
  return narrowing(row, [...row.keys()], clashes);
}

function* narrowing(row: Row, open: number[], clashes: Clashes): Generator<Row> {
  if (open.length === 0) {
    yield row;
    return;
  }
  const next = maxBy(open, at => -row[at].length);
  const others = open.filter(at => at !== next);
  const fits = (way: Way, other: Way): boolean => goTogether(way, other, clashes);
  const leftOpenBy = (way: Way): string =>
    others.flatMap(at => row[at].map(other => Number(fits(way, other)))).join('');
  for (const alike of groupBy(row[next], leftOpenBy).values()) {
    const narrowed = row.map((request, at) =>
      others.includes(at) ? request.filter(other => fits(alike[0], other)) : request,
    );
    yield* narrowing(narrowed.with(next, alike), others, clashes);
  }
}
