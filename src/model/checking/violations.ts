// Checks a timetable against the rules, independently of the solver's search code.
import { t } from '@vscode/l10n';
import type { Violation } from '../rules/rule.js';
import {
  homeShift,
  overflowShift,
  type RoomPlan,
  type Semester,
  type Timetable,
} from '../semester.js';
import { conflictsOf, describeClash } from './conflicts.js';
import { constraintViolations } from './constraints.js';
import { overflowing, withLessOverflow } from './overflow.js';
import { ownViolations } from './own-rules.js';

/** Returns every violation of a rule in the timetable. */
export function violationsOf(
  semester: Semester,
  timetable: Timetable,
  rooms: RoomPlan = [],
): Violation[] {
  const violations = [
    ...semester.disciplines.flatMap(discipline =>
      ownViolations(semester.week, discipline, timetable[discipline.index]),
    ),
    ...rivalsMustNotClash(semester, timetable),
    ...constraintViolations(semester, timetable, rooms),
  ];
  return violations.length > 0 ? violations : overflowMustBeNeeded(semester, timetable);
}

function rivalsMustNotClash(semester: Semester, timetable: Timetable): Violation[] {
  return conflictsOf(semester).flatMap(conflict => {
    const found = describeClash(semester.week, conflict, timetable);
    if (!found) return [];
    const { code, a, b } = conflict;
    return { code, message: t`${found} Move one of them.`, disciplines: [b, a] };
  });
}

function overflowMustBeNeeded(semester: Semester, timetable: Timetable): Violation[] {
  const better = withLessOverflow(semester, timetable);
  if (!better) return [];
  const stillAway = overflowing(semester, better);
  const discipline = overflowing(semester, timetable).find(away => !stillAway.includes(away))!;
  const overflow = overflowShift(discipline)!.name;
  return [
    {
      code: 'rule/overflow',
      message: t`${discipline.id} is in the overflow shift ${overflow}, but a timetable exists that moves fewer disciplines and keeps it in ${homeShift(discipline).name}. Solve again, or add "shift ${overflow}" to the discipline if you want it there.`,
      disciplines: [discipline],
    },
  ];
}
