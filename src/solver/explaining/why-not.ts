// For a semester with no timetable: the statements to blame.
import { afterDeleting, withOnly } from '../../model/checking/loosening.js';
import { isImplied, statementsOf } from '../../model/checking/statements.js';
import { NO_COSTS } from '../../model/costs/costs.js';
import type { Statement } from '../../model/rules/rule.js';
import type { Semester } from '../../model/semester.js';
import type { Task } from '../base/task.js';
import type { ToolsFor } from '../base/tools.js';
import { settleRules } from '../solving/rules-first.js';
import { problemOf } from '../stating/state.js';

/** The indexes of the statements to mark. */
export function* culpritsOf(semester: Semester, toolsFor: ToolsFor): Task<number[]> {
  const statements = statementsOf(semester);
  const conflict = yield* conflictIn(semester, statements, toolsFor);

  // A statement whose deletion is no way out is not marked, though it plays a part. The teacher
  // of two disciplines that meet together adds up their sizes, but without her they need two rooms.
  const waysOut: Statement[] = [];
  for (const statement of conflict) {
    const left = afterDeleting(semester, conflict, statement);
    if (yield* canHold(left, toolsFor)) waysOut.push(statement);
  }
  const marked = waysOut.length > 0 ? waysOut : conflict;
  return marked
    .filter(statement => !isImplied(statement, marked))
    .map(statement => statements.indexOf(statement));
}

/** Statements that cannot all hold, though any fewer of them can. It is Junker's QuickXplain. */
export function* conflictIn(
  semester: Semester,
  statements: Statement[],
  toolsFor: ToolsFor,
): Task<Statement[]> {
  /** What must be added to `given` from `suspects`, which all together cannot hold. */
  function* needed(
    given: Statement[],
    hasGrown: boolean,
    suspects: Statement[],
  ): Task<Statement[]> {
    if (hasGrown && !(yield* canHold(withOnly(semester, given), toolsFor))) return [];
    if (suspects.length <= 1) return suspects;
    const [first, second] = [
      suspects.slice(0, suspects.length >> 1),
      suspects.slice(suspects.length >> 1),
    ];
    const ofSecond = yield* needed([...given, ...first], true, second);
    return [...(yield* needed([...given, ...ofSecond], ofSecond.length > 0, first)), ...ofSecond];
  }
  if (problemOf(withOnly(semester, statements), NO_COSTS).isSample) return [];
  return yield* needed([], false, statements);
}

function* canHold(semester: Semester, toolsFor: ToolsFor): Task<boolean> {
  const problem = problemOf(semester, NO_COSTS);
  // That a sample has no timetable proves nothing, so its statements are not blamed.
  return problem.isSample === true || (yield* settleRules(problem, toolsFor)) !== undefined;
}
