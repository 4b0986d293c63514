// What the user has asked for, one demand at a time, so that an impossible semester can be explained in their own terms.
import { t } from '@vscode/l10n';
import { lessonNames } from '../time/lessons.js';

import { needingRooms, roomWanted, type RoomWish } from '../rooms/needs.js';
import {
  pinnedTimes,
  type Discipline,
  type Relation,
  type Room,
  type Semester,
  type Teacher,
  type Turma,
} from '../semester.js';
import { timeName, type Times, type Week } from '../time/week.js';
import { listOf } from '../common/wording.js';

export interface Statement {
  kind:
    | 'required'
    | 'teacher'
    | 'unavailable'
    | 'on'
    | 'at'
    | 'shift'
    | 'room'
    | 'kind'
    | 'size'
    | 'in'
    | 'relation';
  subject: Discipline | Teacher | Turma | Room | Week | Relation;
  object?: Turma | Teacher;
  text: string;
}

type Draft = Omit<Statement, 'subject'> | false | undefined;

export function statementsOf(semester: Semester): Statement[] {
  const { week, disciplines, turmas, teachers, rooms, relations } = semester;
  const inRooms = new Set(needingRooms(semester));
  const when = (times: Times): string =>
    listOf(
      times.map(time => timeName(week, time)),
      'or',
      4,
    );
  const ofDiscipline = (subject: Discipline): Draft[] => [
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
    ...(inRooms.has(subject) ? roomStatementsOf(subject) : []),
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

function roomStatementsOf({ id, kind, size, rooms }: Discipline): Draft[] {
  const needs = (wanted: RoomWish): string => t`${id} needs ${roomWanted([wanted])}`;
  return [
    { kind: 'room', text: needs({}) },
    kind !== undefined && { kind: 'kind', text: needs({ kind }) },
    size !== undefined && { kind: 'size', text: needs({ size }) },
    rooms && { kind: 'in', text: needs({ rooms }) },
  ];
}

/** That a discipline needs a lab already says that it needs a room. */
export function isImplied({ kind, subject }: Statement, others: Statement[]): boolean {
  return (
    kind === 'room' &&
    others.some(other => other.subject === subject && ['kind', 'size', 'in'].includes(other.kind))
  );
}
