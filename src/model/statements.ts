// What the user has asked for, one demand at a time, so that an impossible semester can be explained in their own terms.
import { t } from '@vscode/l10n';
import { legalWeeks } from './legal-weeks.js';
import { lessonNames } from './lessons.js';
import { classmatesOf } from './relations.js';

import { needingRooms, roomDemandOf, roomWanted } from './rooms/needs.js';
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
} from './semester.js';
import { timeName, type Shift, type Times, type Week } from './week.js';
import { listOf } from './wording.js';

export interface Statement {
  kind: 'required' | 'teacher' | 'unavailable' | 'on' | 'at' | 'shift' | 'room' | 'relation';
  subject: Discipline | Teacher | Turma | Room | Week | Relation;
  object?: Turma | Teacher;
  text: string;
}

export function statementsOf(semester: Semester): Statement[] {
  const { week, disciplines, turmas, teachers, rooms, relations } = semester;
  const inRooms = new Set(needingRooms(semester));
  const when = (times: Times): string =>
    listOf(
      times.map(time => timeName(week, time)),
      'or',
      4,
    );
  const ofDiscipline = (
    subject: Discipline,
  ): (Omit<Statement, 'subject'> | false | undefined)[] => [
    ...subject.requiredFor.map(
      object =>
        ({
          kind: 'required',
          object,
          text: t`${subject.id} is required for ${object.id}`,
        }) as const,
    ),
    ...subject.teachers.map(
      object =>
        ({ kind: 'teacher', object, text: t`${object.title} teaches ${subject.id}` }) as const,
    ),
    subject.unavailable.length > 0 && {
      kind: 'unavailable',
      text: t`${subject.id} cannot meet at ${when(subject.unavailable)}`,
    },
    subject.days.length > 0 && {
      kind: 'on',
      text: t`${subject.id} meets on ${listOf(subject.days.map(day => week.days[day]))}`,
    },
    pinnedTimes(subject) && {
      kind: 'at',
      text: t`${subject.id} is fixed at ${pinnedTimes(subject)!
        .map(times => lessonNames(week, subject, times))
        .join(' or ')}`,
    },
    subject.shift &&
      !pinnedTimes(subject) && {
        kind: 'shift',
        text: t`${subject.id} is in shift ${subject.shift.name}`,
      },
    inRooms.has(subject) && { kind: 'room', text: t`${subject.id} needs ${roomWanted([subject])}` },
  ];
  const closing = (
    subject: Statement['subject'],
    times: Times,
    text: (closed: string) => string,
  ): Statement[] =>
    times.length > 0 ? [{ kind: 'unavailable', subject, text: text(when(times)) }] : [];
  return [
    ...closing(week, week.closed, closed => t`The campus is closed at ${closed}`),
    ...turmas.flatMap(turma =>
      closing(turma, turma.unavailable, closed => t`${turma.id} cannot meet at ${closed}`),
    ),
    ...teachers.flatMap(teacher =>
      closing(
        teacher,
        teacher.unavailable,
        closed => t`${teacher.title} cannot teach at ${closed}`,
      ),
    ),
    ...rooms.flatMap(room =>
      closing(room, room.unavailable, closed => t`${room.id} is unavailable at ${closed}`),
    ),
    ...relations
      .filter(({ kind }) => kind === 'apart' || kind === 'together')
      .map((subject): Statement => ({ kind: 'relation', subject, text: relationText(subject) })),
    ...disciplines.flatMap(subject =>
      ofDiscipline(subject).flatMap(statement => (statement ? [{ ...statement, subject }] : [])),
    ),
  ];
}

function relationText({ kind, members }: Relation): string {
  const names = listOf(members.map(({ id }) => id));
  return kind === 'apart' ? t`${names} meet apart` : t`${names} meet together`;
}

/** The semester with only some of its statements. Dropping one never takes a timetable away, which the search for a smallest set relies on. */
export function withOnly(semester: Semester, kept: Statement[]): Semester {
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
  const week = {
    ...semester.week,
    closed: has('unavailable', semester.week) ? semester.week.closed : [],
  };
  const disciplines = semester.disciplines.map((discipline): Discipline => {
    const { course } = discipline.turma;
    const isFree =
      (discipline.shift ?? pinnedTimes(discipline)) !== undefined && !has('shift', discipline);
    const shifts = new Set([
      homeShift(discipline),
      overflowShift(discipline),
      ...(isFree ? [course.shift, course.overflow] : []),
    ]);
    const legal = has('at', discipline)
      ? []
      : [...shifts].flatMap((shift?: Shift) =>
          shift ? [legalWeeks(semester.week, shift, discipline)] : [],
        );
    return {
      ...discipline,
      fixed: undefined,
      // Times that change during the term mean nothing elsewhere, so without its `at` it is in nobody's way.
      ...(discipline.weeksByTime &&
        !has('at', discipline) && { weeks: [], weeksByTime: undefined }),
      choices: [...(pinnedTimes(discipline) ?? []), ...legal.flatMap(({ weeks }) => weeks)],
      hasUnlistedChoices: legal.some(({ isComplete }) => !isComplete),
      turma: turmas.get(discipline.turma)!,
      requiredFor: discipline.requiredFor
        .filter(turma => has('required', discipline, turma))
        .map(turma => turmas.get(turma)!),
      teachers: discipline.teachers
        .filter(teacher => has('teacher', discipline, teacher))
        .map(teacher => teachers.get(teacher)!),
      unavailable: has('unavailable', discipline) ? discipline.unavailable : [],
      days: has('on', discipline) ? discipline.days : [],
      rooms: discipline.rooms?.map(room => rooms.get(room)!),
      needsNoRoom: !has('room', discipline),
    };
  });
  const copies = (members: Discipline[]): Discipline[] =>
    members.map(({ index }) => disciplines[index]);
  const dropped = semester.relations.filter(
    relation => relation.kind === 'together' && !has('relation', relation),
  );
  const released = classmatesOf({
    ...semester,
    relations: dropped.length > 0 ? semester.relations : [],
  });
  const relations = semester.relations
    .filter(relation => has('relation', relation))
    .map(relation => ({ ...relation, members: copies(relation.members) }));
  const joined = classmatesOf({ ...semester, disciplines, relations });
  // Those that need no longer meet together still may, though one teacher gives them.
  for (const copy of disciplines)
    copy.mayOverlap = [
      ...copies(copy.mayOverlap),
      ...copies(released[copy.index]).filter(other => !joined[copy.index].includes(other)),
    ];
  // Likewise, those that were in one room still may be, and each with whoever could share that room.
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
  return {
    ...semester,
    week,
    turmas: [...turmas.values()],
    teachers: [...teachers.values()],
    rooms: [...rooms.values()],
    disciplines,
    relations: [...relations, ...roommates],
  };
}
