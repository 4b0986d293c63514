import { range } from '../model/collections.js';
import { NO_COSTS } from '../model/costs.js';
import type { Semester } from '../model/semester.js';
import { statementsOf, withOnly } from '../model/statements.js';
import { problemOf } from './problem.js';
import { settleRules } from './rules-first.js';
import type { Task } from './task.js';
import type { ToolsFor } from './tools.js';

/** For a semester with no timetable: statements that cannot all hold, though any fewer of them can. It is Junker's QuickXplain. */
export function* culpritsOf(semester: Semester, toolsFor: ToolsFor): Task<number[]> {
  const statements = statementsOf(semester);
  function* canHold(kept: number[]): Task<boolean> {
    const loosened = withOnly(
      semester,
      kept.map(index => statements[index]),
    );
    const problem = problemOf(loosened, NO_COSTS);
    // That a sample has no timetable proves nothing, so its statements are not blamed.
    return problem.isSample === true || (yield* settleRules(problem, toolsFor)) !== undefined;
  }

  /** What must be added to `given` from `suspects`, which all together cannot hold. */
  function* needed(given: number[], hasGrown: boolean, suspects: number[]): Task<number[]> {
    if (hasGrown && !(yield* canHold(given))) return [];
    if (suspects.length <= 1) return suspects;
    const [first, second] = [
      suspects.slice(0, suspects.length >> 1),
      suspects.slice(suspects.length >> 1),
    ];
    const ofSecond = yield* needed([...given, ...first], true, second);
    return [...(yield* needed([...given, ...ofSecond], ofSecond.length > 0, first)), ...ofSecond];
  }
  const all = range(statements.length);
  if (problemOf(withOnly(semester, statements), NO_COSTS).isSample) return [];
  return yield* needed([], false, all);
}
