import { t } from '@vscode/l10n';
import { lessonNames } from '../time/lessons.js';
import { overflowing, withLessOverflow } from './overflow.js';
import { ownViolations } from './own-rules.js';
import { classesOf, conflictsOf, type Conflict } from './conflicts.js';

import type { RoomPlan } from '../rooms/plan.js';
import { roomViolations } from '../rules/rooms.js';
import { homeShift, overflowShift, type Semester, type Timetable } from '../semester.js';
import { sharedTimes } from '../time/teaching-weeks.js';
import type { Violation } from '../rules/rule.js';
import { sameTimes, timeNames, type Week } from '../time/week.js';

/** Every rule that the timetable breaks. It shares no search code with the solver, whose answers it re-checks. */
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
    ...classmatesMustMeetTogether(semester, timetable),
    ...roomViolations(semester, timetable, rooms),
  ];
  return violations.length > 0 ? violations : overflowMustBeNeeded(semester, timetable);
}

/** The first half of a message about two rivals that clash, or undefined if they do not. */
export function describeClash(
  week: Week,
  { a, b, reason }: Conflict,
  timetable: Timetable,
): string | undefined {
  const shared = sharedTimes(a, timetable[a.index], b, timetable[b.index]);
  if (shared.length === 0) return undefined;
  return t`${b.id} clashes with ${a.id} at ${timeNames(week, shared)}, and ${reason}.`;
}

function rivalsMustNotClash(semester: Semester, timetable: Timetable): Violation[] {
  return conflictsOf(semester).flatMap(conflict => {
    const found = describeClash(semester.week, conflict, timetable);
    return found
      ? [
          {
            code: conflict.code,
            message: t`${found} Move one of them.`,
            disciplines: [conflict.b, conflict.a],
          },
        ]
      : [];
  });
}

function classmatesMustMeetTogether(semester: Semester, timetable: Timetable): Violation[] {
  return classesOf(semester).flatMap(members => {
    const [first, ...others] = members.filter(({ index }) => timetable[index].length > 0);
    return others
      .filter(({ index }) => !sameTimes(timetable[index], timetable[first.index]))
      .map(other => ({
        code: 'rule/together',
        message: t`${other.id} must meet together with ${first.id}, which is at ${lessonNames(semester.week, first, timetable[first.index])}. Give them the same times.`,
        disciplines: [other, first],
      }));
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
