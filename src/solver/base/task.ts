/**
 * Work that pauses often, yielding what it has spent since the last pause. Effort is counted in steps, scaled to be
 * about a microsecond each. No clock is read, so a run is the same on every machine.
 */
export type Task<Result = void> = Generator<number, Result>;

/** Runs tasks side by side until all end or `isDone` holds. Each gets effort in proportion to its weight. */
export function* share(tasks: Task[], weights = tasks.map(() => 1), isDone = () => false): Task {
  const running = tasks.map((task, index) => ({ task, weight: weights[index], spent: 0 }));
  while (running.length > 0 && !isDone()) {
    const next = running.reduce((least, other) => (other.spent < least.spent ? other : least));
    const step = next.task.next();
    if (step.done) running.splice(running.indexOf(next), 1);
    const effort = Math.max(1, step.value ?? 0);
    next.spent += effort / next.weight;
    yield effort;
  }
}

/** Counts the steps of a search that cannot pause, and tells it when to give up. */
export class EffortLimit {
  spent = 0;

  constructor(private readonly limit: number) {}

  get isUsedUp(): boolean {
    return this.spent > this.limit;
  }
}

/** When to give up on one method and turn to the next. Tests lower these to reach every method on small problems. */
export interface Limits {
  /** Annealing steps for each discipline, in the first run. */
  annealing: number;
  /** Pieces that may compete for one block in a relaxation. */
  pieces: number;
  /** Effort for one exact pricing of one block. */
  pricing: number;
  /** Effort for one attempt to close a gap by listing. */
  listing: number;
  /** Disciplines that clusters may share and still be joined by tables. */
  shared: number;
  /** Ways to choose who overflows that are tried one by one. */
  cases: number;
}

export const DEFAULT_LIMITS: Limits = {
  annealing: 400,
  pieces: 160,
  pricing: 1_000_000,
  listing: 10_000_000,
  shared: 9,
  cases: 200,
};
