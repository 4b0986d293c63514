import type { Progress } from './progress.js';
import type { Problem } from './problem.js';

/**
 * Withdraws the claims of proof from a report, if the problem has only a sample of the patterns.
 */
export function asFarAsProved<T extends Progress>(problem: Problem, progress: T): T {
  if (!problem.isSample) return progress;
  const { best } = progress;
  if (!best) return { ...progress, status: 'unknown', bound: 0, culprits: undefined };
  // Overflows and moves come before cost, and none of the three can be below 0.
  const isPerfect =
    best.cost === 0 &&
    best.assignment.every((pattern, id) => {
      const { overflow, moves } = problem.choices[id].find(choice => choice.pattern === pattern)!;
      return overflow + moves === 0;
    });
  return { ...progress, status: isPerfect ? 'optimal' : 'feasible', bound: 0 };
}
