// Reasons, found by counting, why a semester cannot be solved. None is a guess; the solver settles what counting cannot.
import { groupBy, maxBy, sum, unique } from './collections.js';
import { legalWeeks, MOST_LEGAL_WEEKS, optionsOf } from './legal-weeks.js';
import { describeClash } from './rules.js';
import { conflictsOf, homeShift, overflowShift, requiredBy, rivalsOf, type Discipline, type Semester, type Turma } from './semester.js';
import { clash, periodOf, type Time, type Week } from './week.js';
import { listOf, plural } from './wording.js';

export interface Obstacle {
  code: string;
  message: string;
  subject: Discipline | Turma;
}

/** The codes of the obstacles that prove there is no timetable. */
export const PROOFS_OF_INFEASIBILITY = ['discipline/no-legal-week', 'discipline/fixed-clash', 'discipline/no-free-week', 'turma/overfull'];

export function obstaclesOf(semester: Semester): Obstacle[] {
  // Each stage assumes that the ones before it found nothing, so that one mistake gives one message.
  for (const stage of [lessonsMustHaveALegalWeek, fixedDisciplinesMustNotClash, requiredDisciplinesMustFit]) {
    const obstacles = stage(semester);
    if (obstacles.length > 0) return obstacles;
  }
  return [];
}

function lessonsMustHaveALegalWeek({ week, disciplines }: Semester): Obstacle[] {
  return disciplines.filter(discipline => !discipline.fixed).flatMap(subject => {
    const shifts = [homeShift(subject), overflowShift(subject)].filter(shift => shift !== undefined);
    const weeks = shifts.map(shift => legalWeeks(week, shift, subject.lessons));
    const lessons = plural(subject.lessons, 'lesson');
    if (weeks.includes(undefined)) {
      const message = `There are too many ways to place the ${lessons} of ${subject.id}; the most is ${MOST_LEGAL_WEEKS}. `
        + `Declare slots of ${subject.lessons} times in the week, or fix the discipline with "at".`;
      return [{ code: 'discipline/too-many-weeks', message, subject }];
    }
    if (weeks.some(found => found!.length > 0)) return [];
    const message = `${subject.id} has ${lessons}, but at one a day the week holds ${week.days.length}. `
      + 'Lower "lessons", declare a slot with that many times, or fix its times with "at".';
    return [{ code: 'discipline/no-legal-week', message, subject }];
  });
}

function fixedDisciplinesMustNotClash(semester: Semester): Obstacle[] {
  const fixedTimes = semester.disciplines.map(discipline => discipline.fixed ?? []);
  return conflictsOf(semester).flatMap(conflict => {
    const found = describeClash(semester.week, conflict, fixedTimes);
    return found ? [{ code: 'discipline/fixed-clash', message: `${found} Change the "at" of one of them.`, subject: conflict.b }] : [];
  });
}

function requiredDisciplinesMustFit(semester: Semester): Obstacle[] {
  const fixedRivals = rivalsOf(semester).map(rivals => rivals.filter(rival => rival.fixed));
  const reachable = semester.disciplines.map(discipline => {
    const { home, overflow } = optionsOf(semester.week, discipline);
    const taken = fixedRivals[discipline.index].flatMap(rival => rival.fixed!);
    return new Set([...home, ...overflow].filter(times => !clash(times, taken)).flat());
  });
  const shutOut = semester.disciplines.filter(discipline => reachable[discipline.index].size === 0);
  if (shutOut.length === 0) return semester.turmas.flatMap(turma => turmaMustHaveEnoughTimes(semester, turma, reachable));
  return shutOut.map(subject => ({
    code: 'discipline/no-free-week',
    message: `Wherever ${subject.id} goes in shift ${homeShift(subject).name}, it clashes with ${listOf(fixedRivals[subject.index].map(rival => rival.id), 'or')}, `
      + 'fixed with "at" and required for the same turma. Change that "at", or give this discipline another "shift".',
    subject,
  }));
}

/** Hall's condition: the disciplines confined to a set of times cannot have more lessons than it has times. */
function turmaMustHaveEnoughTimes(semester: Semester, turma: Turma, reachable: Set<Time>[]): Obstacle[] {
  const required = requiredBy(semester, turma).filter(discipline => !discipline.fixed);
  const sets = required.map(discipline => reachable[discipline.index]).sort((a, b) => a.size - b.size);
  for (const times of [...sets, new Set(sets.flatMap(set => [...set]))]) {
    const confined = required.filter(discipline => [...reachable[discipline.index]].every(time => times.has(time)));
    // Sections may share times, so each code counts once.
    const counted = [...groupBy(confined, discipline => discipline.code).values()].map(sections => maxBy(sections, section => section.lessons));
    const lessons = sum(counted.map(discipline => discipline.lessons));
    if (lessons <= times.size) continue;
    const remedy = turma.course.overflow ? '' : `give course ${turma.course.id} an "overflow" shift, `;
    const message = `${turma.id} requires ${lessons} lessons in ${shiftNames(semester.week, times)}, where only ${plural(times.size, 'time is', 'times are')} open to them: `
      + `${listOf(counted.map(discipline => discipline.id))}. To make room, ${remedy}move a discipline to another "shift" or make one "optional".`;
    return [{ code: 'turma/overfull', message, subject: turma }];
  }
  return [];
}

function shiftNames(week: Week, times: Set<Time>): string {
  const periods = unique([...times].map(time => periodOf(week, time)));
  return listOf(week.shifts.filter(shift => shift.periods.some(period => periods.includes(period))).map(shift => shift.name));
}
