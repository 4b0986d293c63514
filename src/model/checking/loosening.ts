// A semester with only some of its statements, for finding those that cannot all hold.
import { legalWeeks } from '../time/legal-weeks.js';
import { classmatesOf } from './conflicts.js';
import { roomDemandOf } from '../rooms/needs.js';
import {
  homeShift,
  overflowShift,
  pinnedTimes,
  type Discipline,
  type Relation,
  type Room,
  type Semester,
  type Teacher,
  type Turma,
} from '../semester.js';
import type { Statement } from './statements.js';
import { unique } from '../common/collections.js';

/**
 * Some statements also permit: `at` admits odd times, and `together` lets one teacher give two
 * disciplines in one room. Here what they permit stays, so that dropping a statement never takes a
 * timetable away, which the search for a smallest set relies on.
 */
export function withOnly(semester: Semester, kept: Statement[]): Semester {
  const copy = asIfDeleted(semester, kept);
  for (const discipline of semester.disciplines) keepPlaces(semester, discipline, copy);
  keepClasses(semester, copy);
  return copy;
}

/** As the text would read with only these statements, less one that the user deletes outright. */
export function afterDeleting(semester: Semester, kept: Statement[], deleted: Statement): Semester {
  const copy = asIfDeleted(
    semester,
    kept.filter(statement => statement !== deleted),
  );
  const permitsPlaces = ['at', 'shift', 'required'].includes(deleted.kind);
  for (const discipline of semester.disciplines)
    if (!permitsPlaces || discipline !== deleted.subject) keepPlaces(semester, discipline, copy);
  return copy;
}

/** The model of a text from which every other statement was deleted. */
function asIfDeleted(semester: Semester, kept: Statement[]): Semester {
  const has = (
    kind: Statement['kind'],
    subject: Statement['subject'],
    object?: Statement['object'],
  ): boolean =>
    kept.some(
      statement =>
        statement.subject === subject && statement.kind === kind && statement.object === object,
    );
  const copiesOf = <T extends Teacher | Turma | Room>(all: T[]): Map<T, T> =>
    new Map(
      all.map(one => [
        one,
        { ...one, unavailable: has('unavailable', one) ? one.unavailable : [] },
      ]),
    );
  const teachers = copiesOf(semester.teachers);
  const turmas = copiesOf(semester.turmas);
  const rooms = copiesOf(semester.rooms);

  const disciplines = semester.disciplines.map((discipline): Discipline => ({
    ...discipline,
    ...(!has('at', discipline) && { fixed: undefined, choices: undefined, weeksByTime: undefined }),
    shift: has('shift', discipline) ? discipline.shift : undefined,
    turma: turmas.get(discipline.turma)!,
    requiredFor: discipline.requiredFor
      .filter(turma => has('required', discipline, turma))
      .map(turma => turmas.get(turma)!),
    teachers: discipline.teachers
      .filter(teacher => has('teacher', discipline, teacher))
      .map(teacher => teachers.get(teacher)!),
    unavailable: has('unavailable', discipline) ? discipline.unavailable : [],
    days: has('on', discipline) ? discipline.days : [],
    needsNoRoom: !has('room', discipline),
    kind: has('kind', discipline) ? discipline.kind : undefined,
    size: has('size', discipline) ? discipline.size : undefined,
    rooms: has('in', discipline) ? discipline.rooms?.map(room => rooms.get(room)!) : undefined,
  }));
  const copies = (members: Discipline[]): Discipline[] =>
    members.map(({ index }) => disciplines[index]);
  for (const discipline of disciplines) discipline.mayOverlap = copies(discipline.mayOverlap);

  return {
    ...semester,
    week: {
      ...semester.week,
      closed: has('unavailable', semester.week) ? semester.week.closed : [],
    },
    turmas: [...turmas.values()],
    teachers: [...teachers.values()],
    rooms: [...rooms.values()],
    disciplines,
    relations: semester.relations
      .filter(relation => relation.kind === 'share' || has('relation', relation))
      .map(relation => ({ ...relation, members: copies(relation.members) })),
  };
}

/** Lets a discipline's copy meet wherever either of the two may. */
function keepPlaces({ week }: Semester, original: Discipline, copied: Semester): void {
  const copy = copied.disciplines[original.index];
  if (pinnedTimes(copy)) return;
  // Overflow is open to it if its `shift` or `at` goes and what requires it stays.
  const unplaced = { ...original, shift: copy.shift, fixed: undefined, choices: undefined };
  const shifts = [homeShift(original), homeShift(unplaced), overflowShift(unplaced)];
  const listings = unique(shifts).flatMap(shift =>
    shift ? [legalWeeks(week, shift, original)] : [],
  );
  copy.choices = [...(pinnedTimes(original) ?? []), ...listings.flatMap(({ weeks }) => weeks)];
  copy.hasUnlistedChoices = listings.some(({ isComplete }) => !isComplete);
  // Times that change during the term mean nothing elsewhere, so without its `at` it is in nobody's way.
  if (original.weeksByTime) copy.weeks = [];
}

/** Those that were one class may still meet at once, and be in one room with whoever could share it. */
function keepClasses(semester: Semester, copied: Semester): void {
  const { disciplines } = copied;
  const [before, now] = [classmatesOf(semester), classmatesOf(copied)];
  for (const copy of disciplines) {
    const released = before[copy.index]
      .map(({ index }) => disciplines[index])
      .filter(other => !now[copy.index].includes(other));
    copy.mayOverlap.push(...released);
  }

  const { needs } = roomDemandOf(semester);
  const roommates = needs
    .flatMap(need => [
      need.members,
      ...need.sharesWith.map(other => [...need.members, ...needs[other].members]),
    ])
    .filter(members => members.length > 1)
    .map((members): Relation => ({
      kind: 'share',
      members: members.map(index => disciplines[index]),
    }));
  copied.relations.push(...roommates);
}
