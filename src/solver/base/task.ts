/**
 * Work that pauses often, yielding what it has spent since the last pause. Effort is counted in
 * steps, scaled to be about a microsecond each. No clock is read, so a run is the same on every
 * machine.
 */
export type Task<Result = void> = Generator<number, Result>;

/**
 * Runs tasks side by side until all end or `isDone` holds. Each gets effort in proportion to its
 * weight.
 */
export function* interleave(
  tasks: Task[],
  weights = tasks.map(() => 1),
  isDone = () => false,
): Task {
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

/** Gives up a task once it has spent more than `most`. */
export function* forAtMost(most: number, task: Task<unknown>): Task {
  let spent = 0;
  for (const effort of task) {
    spent += effort;
    if (spent > most) return;
    yield effort;
  }
}

/** Runs `first` alone for some effort, or to its end, and then both tasks side by side. */
export function* withHeadStart(effort: number, first: Task, second: Task): Task {
  for (let spent = 0; spent < effort;) {
    const step = first.next();
    if (step.done) break;
    spent += step.value;
    yield step.value;
  }
  yield* interleave([first, second]);
}

/** Runs a task, and returns its result with the effort that it took. */
export function* measured<Result>(task: Task<Result>): Task<{ result: Result; effort: number }> {
  let effort = 0;
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return { result: step.value, effort };
    effort += step.value;
    yield step.value;
  }
}

export function resultOf<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
