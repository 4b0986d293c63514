// For a semester with no timetable: the statements to blame.
import { afterDeleting, withOnly } from '../../model/checking/loosening.js';
import { isImplied, statementsOf } from '../../model/checking/statements.js';
import { NO_COSTS } from '../../model/costs/costs.js';
import type { Statement } from '../../model/rules/rule.js';
import type { Semester } from '../../model/semester.js';
import { forAtMost, type Task } from '../base/task.js';
import type { ToolsFor } from '../base/tools.js';
import { isCountedOut } from '../rules/counting.js';
import { settleRules } from '../solving/rules-first.js';
import { problemOf } from '../stating/state.js';

const EFFORT_AFTER_COUNTING = 300_000;

/** The indexes of the statements to mark. */
export function* culpritsOf(semester: Semester, toolsFor: ToolsFor): Task<number[]> {
  const statements = statementsOf(semester);
  const conflict = yield* conflictIn(semester, statements, toolsFor);

  // A statement whose deletion is no way out is not marked, though it plays a part. The teacher
  // of two disciplines that meet together adds up their sizes, but without her they need two rooms.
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

/** Statements that cannot all hold, though any fewer of them can. */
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

/** Where counting proves it, only what counting needs is searched. With the rest, a part of the cause might take for ever to settle. */
function* narrowedByCounting(semester: Semester, statements: Statement[]): Task<Statement[]> {
  function* passes(kept: Statement[]): Task<boolean> {
    yield semester.disciplines.length;
    return !isCountedOut(withOnly(semester, kept));
  }
  if (!isCountedOut(semester)) return statements;
  const needed = yield* quickXplain(statements, passes);
  return (yield* passes(needed)) ? statements : needed;
}

/** Junker's method, for statements that all together fail the test. */
function quickXplain(
  statements: Statement[],
  passes: (kept: Statement[]) => Task<boolean>,
): Task<Statement[]> {
  /** What must be added to `given` from `suspects`. */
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

/** Where counting has given the cause, a little doubt about whether all of it is needed is better than a wait. */
function patienceFor(semester: Semester): number {
  return isCountedOut(semester) ? EFFORT_AFTER_COUNTING : Infinity;
}

/** What is not settled within the patience is taken to hold. */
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
