// Suggested changes as plain data, each with the words that a coordinator can send to a teacher.
import { t } from '@vscode/l10n';
import { getOrCreate, sum } from '../model/common/collections.js';
import { decimal, listOf, percent, plural } from '../model/common/wording.js';
import { roundCost, type Costs } from '../model/costs/costs.js';
import type { Figure } from '../model/costs/enrolments.js';
import { clashingPairs } from '../model/costs/sectioned.js';
import { daysText, gapsText } from '../model/rules/day-measures.js';
import { strandedSections } from '../model/rules/kinds/required.js';
import {
  type Timetable,
  type RoomPlan,
  type Semester,
  type Discipline,
  avoidedLessons,
} from '../model/semester.js';
import { unitOf } from '../model/units.js';
import {
  type Changes,
  changesBetween,
  movedBetween,
  moveText,
  rehousingText,
  type TeacherChange,
} from './changes.js';

export interface Suggestions {
  figure: Figure;
  /** The current timetable's figure plus its penalty. */
  value: number;
  hasCosts: boolean;
  isFromCurriculum: boolean;
  /** The search was stopped before it had taken all its steps. */
  isCutShort: boolean;
  /** The suggestions, in order. Each depends on those before it. */
  steps: Suggestion[];
}

export interface Suggestion extends Changes {
  /** The figure plus the penalty, after this step. */
  value: number;
  /** Whether the timetable breaks a rule, and this step repairs it. */
  isARepair: boolean;
  /** Sentences on what moves where. */
  what: string[];
  /** Sentences on who gains what, and who pays for it. */
  why: string[];
}

export interface Stage {
  timetable: Timetable;
  rooms: RoomPlan;
  value: number;
  penalty: number;
}

const MOST_GAINS_TOLD = 2;

export function suggestionOf(
  semester: Semester,
  costs: Costs,
  [before, after]: Stage[],
  isARepair: boolean,
): Suggestion {
  const changes = changesBetween(semester, before, after);
  const moved = movedBetween(semester, before.timetable, after.timetable);
  const [gains, losses] = gainsAndLosses(costs, before.timetable, after.timetable, moved);
  const penalty = roundCost(after.penalty - before.penalty);
  return {
    ...changes,
    value: after.value,
    isARepair,
    what: [...changes.moved.map(moveText), ...changes.rehoused.map(rehousingText)],
    why: [
      ...(isARepair ? [t`The timetable then keeps every rule.`] : []),
      ...gains.slice(0, MOST_GAINS_TOLD).map(gain => gainText(gain, costs)),
      ...losses.slice(0, 1).map(loss => lossText(loss, costs)),
      ...(penalty < 0 ? [t`It meets more wishes, worth ${decimal(-penalty)}.`] : []),
      ...(penalty > 0 ? [t`It misses more wishes, worth ${decimal(penalty)}.`] : []),
      ...changes.teachers.flatMap(teacherText),
      ...cautions(semester, before.timetable, after.timetable, moved),
    ],
  };
}

/** How the clashes between two units change, over all their sections. */
interface Difference {
  a: Discipline;
  b: Discipline;
  cost: number;
  students: number;
  /** Whether any student still has this clash afterwards. */
  remains: boolean;
}

/**
 * Returns the gains and the losses, each sorted largest first. Only pairs with a moved code are
 * kept, though students may also change sections elsewhere. If no gain has one, all gains are kept.
 */
function gainsAndLosses(
  costs: Costs,
  before: Timetable,
  after: Timetable,
  moved: Discipline[],
): Difference[][] {
  const differences = new Map<string, Difference>();
  for (const [timetable, sign] of [
    [before, 1],
    [after, -1],
  ] as const) {
    for (const { a, b, cost, students, expectedPerCost = 0 } of clashingPairs(costs, timetable)) {
      const key = [unitOf(a), unitOf(b)].sort().join();
      const difference = getOrCreate(differences, key, () => ({
        a,
        b,
        cost: 0,
        students: 0,
        remains: false,
      }));
      difference.remains = timetable === after;
      difference.cost += sign * cost;
      difference.students += sign * (costs.areForecast ? cost * expectedPerCost : students);
    }
  }
  const isMoved = ({ a, b }: Difference): boolean =>
    moved.some(({ code }) => code === a.code || code === b.code);
  const largestFirst = (sign: number): Difference[] => {
    const all = [...differences.values()].filter(({ cost }) => roundCost(sign * cost) > 0);
    const told = sign > 0 && !all.some(isMoved) ? all : all.filter(isMoved);
    return told.sort((x, y) => sign * (y.cost - x.cost));
  };
  return [largestFirst(1), largestFirst(-1)];
}

function gainText({ a, b, students, remains }: Difference, costs: Costs): string {
  const count = Math.round(students);
  if (count > 0) {
    const who = plural(count, t`more student`, t`more students`);
    return costs.areForecast
      ? t`About ${who} can take both ${a.title} and ${b.title}.`
      : t`${who} can take both ${a.title} and ${b.title}.`;
  }
  if (remains) return t`Fewer students have to choose between ${a.title} and ${b.title}.`;
  const [earlier, later] = [a, b].sort((x, y) => x.turma.semester - y.turma.semester);
  const isARetake =
    costs.areOfRetakes &&
    earlier.turma.semester < later.turma.semester &&
    [a, b].every(({ requiredFor }) => requiredFor.length > 0);
  return isARetake
    ? t`Those who retake ${earlier.title} can take it with ${later.title}.`
    : t`Students can take both ${a.title} and ${b.title}.`;
}

function lossText({ a, b, students }: Difference, costs: Costs): string {
  const count = Math.round(-students);
  return count > 0 && !costs.areForecast
    ? t`In exchange, ${a.title} clashes with ${b.title} for ${plural(count, t`more student`, t`more students`)}.`
    : t`In exchange, ${a.title} clashes with ${b.title}.`;
}

function teacherText({ title, days, gaps, newDays }: TeacherChange): string[] {
  const facts = [
    ...(newDays.length > 0 ? [t`comes in on ${listOf(newDays)}`] : []),
    ...(days[0] === days[1] ? [] : [t`has ${daysText(days[1])} a week instead of ${days[0]}`]),
    ...(gaps[0] === gaps[1] ? [] : [t`has ${gapsText(gaps[1])} instead of ${gaps[0]}`]),
  ];
  return facts.length > 0 ? [t`${title} then ${listOf(facts)}.`] : [];
}

/** Returns warnings about effects that break no rule, but should be known before anyone agrees. */
function cautions(
  semester: Semester,
  before: Timetable,
  after: Timetable,
  moved: Discipline[],
): string[] {
  const stranded = new Set(strandedSections(semester, before).map(({ section }) => section));
  return [
    ...moved
      .filter(own => avoidedLessons(own, after[own.index]) > avoidedLessons(own, before[own.index]))
      .map(
        ({ id, title }) => t`${title} (${id}) is at a time that its teacher would rather avoid.`,
      ),
    ...strandedSections(semester, after)
      .filter(({ section }) => !stranded.has(section))
      .map(
        ({ turma, section }) =>
          t`${section.id} then fits with no choice of the rest of ${turma.id}.`,
      ),
  ];
}

/** Returns the share of the figure that is saved by the steps up to and including `step`. */
export function savedBy({ value }: Suggestions, step: Suggestion): number {
  return value > 0 ? (value - step.value) / value : 0;
}

export function stepTitle(suggestions: Suggestions, at: number): string {
  const share = savedBy(suggestions, suggestions.steps[at]);
  return share > 0 ? t`Step ${at + 1}: ${percent(share)} saved so far` : t`Step ${at + 1}`;
}

export function summaryOf(suggestions: Suggestions): string {
  const { steps, value, figure, isFromCurriculum } = suggestions;
  const last = steps.at(-1);
  if (!last && !suggestions.hasCosts)
    return t`Nothing is known of the students. Add a "curriculum" line or a history to the semester.`;
  if (!last && value === 0) return t`Nothing is left to save.`;
  if (!last && suggestions.isCutShort)
    return t`The search was stopped before it found a change. Give it more time, or solve the timetable.`;
  if (!last) return t`No small change was found that would help. A full solve may find more.`;
  const count = sum(steps.map(({ moved }) => moved.length));
  const classes = count === 1 ? t`1 class` : t`${count} classes`;
  const share = savedBy(suggestions, last);
  if (share <= 0) return t`Moving ${classes} makes the timetable keep every rule.`;
  const saving =
    figure === 'cost'
      ? t`Moving ${classes} saves ${percent(share)} of the cost`
      : t`Moving ${classes} saves ${percent(share)} of the options lost`;
  return `${isFromCurriculum ? t`${saving}, by an estimate from the curriculum` : saving}.`;
}
