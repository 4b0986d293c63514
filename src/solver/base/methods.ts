// The solver's methods by name, so that a trace can credit them and a benchmark can turn one off.
// The state here belongs to one thread.
import type { Task } from './task.js';

/** The solver is still correct without any one of these. docs/method.md describes each. */
export const OPTIONAL_METHODS = [
  'breakout',
  'overflow-counting',
  'feasibility-branching',
  'room-repair',
  'clash-clearing',
  'kempe-annealing',
  'relocation-annealing',
  'lost-annealing',
  'section-chains',
  'student-escapes',
  'counting',
  'wish-folding',
  'column-generation',
  'first-prices',
  'enumeration',
  'course-bounds',
  'course-joining',
  'case-split',
  'sdp',
  'lagrangian',
  'lagrangian-branching',
  'unavoidable-pairs',
  'lost-by-courses',
  'symmetry',
  'exhaustive-search',
] as const;

/** `start` is the first feasible timetable, or the saved one. */
export type Method =
  (typeof OPTIONAL_METHODS)[number] | 'start' | 'section-annealing' | 'nearby-search';

let turnedOff: readonly string[] = [];
let onFirstUse: ((method: Method) => void) | undefined;
let running: Method = 'start';
const used = new Set<Method>();

/** Turns some methods off, and sets a listener for the first use of each of the others. */
export function configureMethods(without: string[], listener?: (method: Method) => void): void {
  const unknown = without.find(name => !OPTIONAL_METHODS.some(method => method === name));
  if (unknown) throw new Error(`"${unknown}" is none of ${OPTIONAL_METHODS.join(', ')}`);
  turnedOff = without;
  onFirstUse = listener;
  used.clear();
}

/**
 * Returns whether a method is turned on. This counts as a use, so ask only just before using it.
 */
export function mayUse(method: Method): boolean {
  if (turnedOff.includes(method)) return false;
  if (!used.has(method)) onFirstUse?.(method);
  used.add(method);
  return true;
}

/** Returns the innermost method whose task is taking a step. */
export function runningMethod(): Method {
  return running;
}

/** Runs a task under a method's name, or does nothing if that method is turned off. */
export function* using(method: Method, task: Task<unknown>): Task {
  if (!mayUse(method)) return;
  for (;;) {
    const outer = running;
    running = method;
    const step = task.next();
    running = outer;
    if (step.done) return;
    yield step.value;
  }
}
