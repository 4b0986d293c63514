// The limits on a teacher's or a turma's days, and the time to travel between buildings.
import { t } from '@vscode/l10n';
import { clashesIn, combinationsOf } from '../../combinations.js';
import { maxBy, sum, unique } from '../../common/collections.js';
import { listOf } from '../../common/wording.js';
import { possibleRooms } from '../../rooms/sites.js';
import { nameOf, routinesOf, type Routine } from '../../routines.js';
import type { Discipline, Limit, RoomPlan, Semester, Timetable, Travel } from '../../semester.js';
import { lessonsAt } from '../../time/lessons.js';
import { limitLine } from '../../time/limit-kinds.js';
import { shareAWeek, weeksAt } from '../../time/teaching-weeks.js';
import { daysOf, daysText, missesOf, type Day, type Lesson, type Miss } from '../day-measures.js';
import type { Constraint, Rule, Violation } from '../rule.js';
import { breachOf } from '../wishes.js';

export const limits: Rule = {
  constraints: semester =>
    routinesOf(semester).flatMap(routine => constraintsOn(semester, routine)),

  statements: ({ limits: all = [], travels = [] }) => [
    ...all.filter(mustHold).map(subject => ({
      kind: 'limit',
      subject,
      text: subject.isHabit
        ? habitText(subject)
        : t`${nameOf(subject.who)} has "${lineOf(subject)}"`,
    })),
    ...travels.filter(mustHold).map(subject => ({
      kind: 'travel',
      subject,
      text: t`${listOf(subject.buildings)} are ${subject.minutes} minutes apart`,
    })),
  ],

  deleteStatements({ original, copy, copyOf, isKept }) {
    const kept = original.limits?.filter(limit => isKept('limit', limit));
    copy.limits = kept?.map(limit => ({ ...limit, who: copyOf(limit.who) }));
    copy.travels = original.travels?.filter(travel => isKept('travel', travel));
  },

  keepPermissions({ original, copy, copyOf, deleted }) {
    if (!deleted) copy.loosenedFrom = { original, copyOf };
  },
};

const mustHold = ({ weight }: Limit | Travel): boolean => weight === undefined;

export function habitText({ who, value }: Limit): string {
  return t`The habits keep ${nameOf(who)} to ${daysText(value)} a week`;
}

export function lineOf(rule: Limit | Travel): string {
  if (!('kind' in rule)) return `travel ${rule.buildings.join(', ')} ${rule.minutes}`;
  return limitLine(rule.kind, rule.value) + (rule.shift ? ` in ${rule.shift.name}` : '');
}

/**
 * Returns up to two constraints for a routine: one for its hard rules and one for its wishes. A
 * turma is judged on a single combination of sections, so its wishes form one constraint of weight
 * 1, whose amounts are already weighted.
 */
function constraintsOn(semester: Semester, routine: Routine): Constraint[] {
  const rules = [...routine.limits, ...routine.travels];
  const judging = (isHard: boolean): Constraint => ({
    disciplines: routine.disciplines,
    weight: isHard ? undefined : 1,
    violationsIn: (timetable, rooms) =>
      leastMissed(semester, routine, isHard ? rules.filter(mustHold) : rules, timetable, rooms)
        .filter(({ rule }) => mustHold(rule) === isHard)
        .map(missed => violationOf(routine, missed)),
  });
  return unique(rules.map(mustHold)).map(judging);
}

export interface Missed {
  rule: Limit | Travel;
  misses: Miss[];
  amount: number;
}

/**
 * Returns the rules missed under the best combination of sections: the one that violates hard rules
 * least, and then has the least penalty. Empty if there is no combination, which `required.ts`
 * reports.
 */
function leastMissed(
  semester: Semester,
  routine: Routine,
  rules: (Limit | Travel)[],
  timetable: Timetable,
  rooms: RoomPlan,
): Missed[] {
  const { requests, disciplines } = routine;
  const combinations = requests ? combinationsOf(requests, clashesIn(timetable)) : [disciplines];
  let best = { missed: [] as Missed[], broken: Infinity, price: Infinity };
  for (const combination of combinations) {
    const taken = disciplines.filter(discipline => combination.includes(discipline));
    const missed = missedBy(semester, { ...routine, disciplines: taken }, rules, timetable, rooms);
    const broken = sum(missed.map(({ rule, amount }) => (mustHold(rule) ? amount : 0)));
    const price = sum(missed.map(({ rule, amount }) => (rule.weight ?? 0) * amount));
    if (broken < best.broken || (broken === best.broken && price < best.price))
      best = { missed, broken, price };
    if (missed.length === 0) break;
  }
  return best.missed;
}

/** Returns the rules missed by someone who attends all of the routine's disciplines. */
export function missedBy(
  semester: Semester,
  routine: Routine,
  rules: (Limit | Travel)[],
  timetable: Timetable,
  rooms: RoomPlan,
): Missed[] {
  const weeks = weeksOf(semester, routine, timetable, rooms);
  const inWorstWeek = (rule: Limit | Travel): Missed => {
    const inEach = weeks.map(days => {
      const misses = missesOf(rule, days, semester.week);
      return { rule, misses, amount: sum(misses.map(({ amount }) => amount)) };
    });
    return maxBy(inEach, ({ amount }) => amount);
  };
  return rules.map(inWorstWeek).filter(({ amount }) => amount > 0);
}

/** Returns the routine's days in each of its distinct teaching weeks. */
export function weeksOf(
  semester: Semester,
  { disciplines, weeks, closed }: Routine,
  timetable: Timetable,
  rooms: RoomPlan,
): Day[][] {
  const lessons = disciplines.flatMap(discipline =>
    lessonsOf(semester, discipline, timetable, rooms),
  );
  return weeks.map(number => {
    const held = lessons.filter(({ discipline, times }) =>
      shareAWeek([number], weeksAt(discipline, times[0])),
    );
    return daysOf(semester.week, held, closed);
  });
}

/**
 * Returns a discipline's lessons with their buildings. A lesson with no assigned room has a
 * building only if all its suitable rooms are in the same one.
 */
function lessonsOf(
  semester: Semester,
  discipline: Discipline,
  timetable: Timetable,
  rooms: RoomPlan,
): Lesson[] {
  const own = timetable[discipline.index];
  if (own.length === 0) return [];
  return lessonsAt(semester.week, discipline, own).map(times => {
    const possible = possibleRooms(semester, discipline, own.indexOf(times[0]), rooms);
    const buildings = unique(possible.map(({ building }) => building));
    return { discipline, times, building: buildings.length === 1 ? buildings[0] : undefined };
  });
}

function violationOf({ name }: Routine, { rule, misses, amount }: Missed): Violation {
  const disciplines = unique(
    misses.flatMap(({ lessons }) => lessons).map(({ discipline }) => discipline),
  );
  const fact = t`${name} has ${listOf(misses.map(miss => miss.fact))}`;
  if ('kind' in rule && rule.isHabit) {
    const names = listOf(
      disciplines.map(({ id }) => id),
      'or',
      4,
    );
    const message = t`${habitText(rule)}, but ${fact}. Move ${names}, or delete the "habits" line.`;
    return { code: 'rule/habit', message, brief: habitText(rule), disciplines, amount };
  }
  const code = 'kind' in rule ? 'rule/limit' : 'rule/travel';
  return {
    ...breachOf(rule, code, fact, lineOf(rule), disciplines),
    amount: amount * (rule.weight ?? 1),
  };
}
