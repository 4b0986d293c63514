// For a semester with no timetable: the statements to blame.
import { afterDeleting, withOnly } from '../../model/checking/loosening.js';
import { isImplied, statementsOf } from '../../model/checking/statements.js';
import { NO_COSTS } from '../../model/costs/costs.js';
import type { Statement } from '../../model/rules/rule.js';
import type { Semester } from '../../model/semester.js';
import { forAtMost, type Task } from '../base/task.js';
import type { ToolsFor } from '../base/tools.js';
import { WHY_NOT } from '../parameters/solving.js';
import { isCountedOut } from '../rules/counting.js';
import { settleRules } from '../solving/rules-first.js';
import { problemOf } from '../stating/state.js';

/** Returns the indexes of the statements to mark. */
export function* culpritsOf(semester: Semester, toolsFor: ToolsFor): Task<number[]> {
  const statements = statementsOf(semester);
  const conflict = yield* conflictIn(semester, statements, toolsFor);

  // A statement in the conflict is marked only if deleting it makes the rest feasible. Deleting can
  // also tighten: two disciplines with one teacher share a room, but without that teacher they need
  // two.
  const waysOut: Statement[] = [];
  for (const statement of conflict) {
    const left = afterDeleting(semester, conflict, statement);
    if (yield* canHold(left, toolsFor, patienceFor(semester))) waysOut.push(statement);
  }
  const marked = waysOut.length > 0 ? waysOut : conflict;
  return marked
    .filter(statement => !isImplied(statement, marked))
    .map(statement => statements.indexOf(statement));
}

/** Returns a minimal set of statements that cannot all hold, or none if patterns are sampled. */
export function* conflictIn(
  semester: Semester,
  statements: Statement[],
  toolsFor: ToolsFor,
): Task<Statement[]> {
  const patience = patienceFor(semester);
  const suspects = yield* narrowedByCounting(semester, statements);
  if (problemOf(withOnly(semester, suspects), NO_COSTS).isSample) return [];
  return yield* quickXplain(suspects, kept =>
    canHold(withOnly(semester, kept), toolsFor, patience),
  );
}

/**
 * Returns the statements that counting needs to prove infeasibility, or all if it cannot. With the
 * others included, testing a subset might take for ever.
 */
function* narrowedByCounting(semester: Semester, statements: Statement[]): Task<Statement[]> {
  function* passes(kept: Statement[]): Task<boolean> {
    yield semester.disciplines.length;
    return !isCountedOut(withOnly(semester, kept));
  }
  if (!isCountedOut(semester)) return statements;
  const needed = yield* quickXplain(statements, passes);
  return (yield* passes(needed)) ? statements : needed;
}

/** Returns a minimal failing subset of statements that together fail, by Junker's QuickXplain. */
function quickXplain(
  statements: Statement[],
  passes: (kept: Statement[]) => Task<boolean>,
): Task<Statement[]> {
  /** Returns a minimal subset of `suspects` that fails together with `given`. */
  function* needed(
    given: Statement[],
    hasGrown: boolean,
    suspects: Statement[],
  ): Task<Statement[]> {
    if (hasGrown && !(yield* passes(given))) return [];
    if (suspects.length <= 1) return suspects;
    const first = suspects.slice(0, suspects.length >> 1);
    const second = suspects.slice(suspects.length >> 1);
    const ofSecond = yield* needed([...given, ...first], true, second);
    return [...(yield* needed([...given, ...ofSecond], ofSecond.length > 0, first)), ...ofSecond];
  }
  return needed([], false, statements);
}

/** Returns the effort allowed for one feasibility test. */
function patienceFor(semester: Semester): number {
  return isCountedOut(semester) ? WHY_NOT.effortAfterCounting : Infinity;
}

/** Returns whether a semester is feasible, and true if that is undecided within `patience`. */
function* canHold(semester: Semester, toolsFor: ToolsFor, patience: number): Task<boolean> {
  const problem = problemOf(semester, NO_COSTS);
  // That a sample has no timetable proves nothing, so its statements are not blamed.
  if (problem.isSample) return true;
  let holds = true;
  function* settle(): Task {
    holds = (yield* settleRules(problem, toolsFor, { acceptsUnproved: true })) !== undefined;
  }
  yield* forAtMost(patience, settle());
  return holds;
}
