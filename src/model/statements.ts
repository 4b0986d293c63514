// What the user has asked for, one demand at a time, so that an impossible semester can be explained in their own terms.
import { t } from '@vscode/l10n';
import { legalWeeks } from './legal-weeks.js';
import { classmatesOf } from './relations.js';
import { roomWanted } from './room-rules.js';
import { needingRooms } from './rooms.js';
import {
  homeShift,
  overflowShift,
  pinnedTimes,
  type Discipline,
  type Relation,
  type Semester,
  type Teacher,
  type Turma,
} from './semester.js';
import { timeName, timeNames, type Shift, type Times } from './week.js';
import { listOf } from './wording.js';

export interface Statement {
  kind: 'required' | 'teacher' | 'unavailable' | 'on' | 'at' | 'shift' | 'room' | 'relation';
  subject: Discipline | Teacher | Relation;
  object?: Turma | Teacher;
  text: string;
}

export function statementsOf(semester: Semester): Statement[] {
  const { week, disciplines, teachers, relations } = semester;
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
        .map(times => timeNames(week, times))
        .join(' or ')}`,
    },
    subject.shift &&
      !pinnedTimes(subject) && {
        kind: 'shift',
        text: t`${subject.id} is in shift ${subject.shift.name}`,
      },
    inRooms.has(subject) && { kind: 'room', text: t`${subject.id} needs ${roomWanted(subject)}` },
  ];
  return [
    ...teachers
      .filter(({ unavailable }) => unavailable.length > 0)
      .map((subject): Statement => ({
        kind: 'unavailable',
        subject,
        text: t`${subject.title} cannot teach at ${when(subject.unavailable)}`,
      })),
    ...relations
      .filter(({ kind }) => kind !== 'overlap')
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
  const teachers = new Map(
    semester.teachers.map(teacher => [
      teacher,
      { ...teacher, unavailable: has('unavailable', teacher) ? teacher.unavailable : [] },
    ]),
  );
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
      : [...shifts].flatMap(
          (shift?: Shift) => (shift && legalWeeks(semester.week, shift, discipline.lessons)) ?? [],
        );
    return {
      ...discipline,
      fixed: undefined,
      choices: [...(pinnedTimes(discipline) ?? []), ...legal],
      requiredFor: discipline.requiredFor.filter(turma => has('required', discipline, turma)),
      teachers: discipline.teachers
        .filter(teacher => has('teacher', discipline, teacher))
        .map(teacher => teachers.get(teacher)!),
      unavailable: has('unavailable', discipline) ? discipline.unavailable : [],
      days: has('on', discipline) ? discipline.days : [],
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
  return { ...semester, teachers: [...teachers.values()], disciplines, relations };
}
