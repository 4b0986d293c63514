import { expect } from 'vitest';

/** Runs a task to its end, and gives the highest bound that it claimed on the way. */
export function highestBound(task, incumbent) {
  let highest = incumbent.bound;
  while (!task.next().done) highest = Math.max(highest, incumbent.bound);
  return Math.max(highest, incumbent.bound);
}

/** `all` are the part's legal assignments, the cheapest first. */
export function expectProof(task, incumbent, all, about) {
  expect(highestBound(task, incumbent), about).toBeLessThanOrEqual(all[0].cost + 1e-7);
  expect([incumbent.isProved, incumbent.cost], about).toEqual([true, all[0].cost]);
}
