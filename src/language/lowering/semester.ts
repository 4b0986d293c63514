// Converts the offer from syntax tree to model. Anything that a check reports as an error is left
// out, so that the rest is still checked.
import type { AstNode, LangiumDocument } from 'langium';
import { unique } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import type { StatedCost } from '../../model/costs/costs.js';
import {
  normalCode,
  type Course,
  type Discipline,
  type Room,
  type Teacher,
  type Turma,
} from '../../model/semester.js';
import { cutIntoLessons, lengthsOf } from '../../model/time/lessons.js';
import { unionOf, type Shift, type Week } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { declarationsIn } from '../scoping/imports.js';
import { calendarFrom } from './calendar.js';
import { lessonsOf } from './lessons.js';
import { addRules, buildingNamed } from './rules.js';
import { taughtFrom } from './teaching-weeks.js';
import { timesFrom } from './week.js';
import { timesWhen } from './when.js';
import type { LoweredSemester } from './lowered.js';
import { numberOf } from '../parsing/lexing.js';

export function semesterFrom(
  documents: LangiumDocument[],
  week: Week,
  unfixed?: ast.Discipline,
): LoweredSemester {
  const shiftFrom = (clause?: ast.InShift | ast.Overflow): Shift | undefined => {
    if (!clause) return undefined;
    const references = ast.isInShift(clause) ? clause.shifts : [clause.shift];
    const shifts = references.map(({ $refText }) =>
      week.shifts.find(({ name }) => name === $refText),
    );
    return shifts.every(shift => shift !== undefined) ? unionOf(week, shifts) : undefined;
  };

  const courses = new Map<AstNode | undefined, Course>();
  for (const node of declarationsIn(documents, ast.isCourse)) {
    const [shift, overflow] = [
      shiftFrom(node.clauses.find(ast.isInShift)),
      node.clauses.find(ast.isOverflow),
    ];
    if (!shift || (overflow && !shiftFrom(overflow))) continue;
    courses.set(node, {
      id: node.name,
      title: node.title ?? node.name,
      shift,
      overflow: shiftFrom(overflow),
      codes: node.clauses.find(ast.isCourseCodes)?.values,
    });
  }

  const turmas = new Map<ast.Turma | undefined, Turma>();
  for (const node of declarationsIn(documents, ast.isTurma)) {
    const course = courses.get(node.course.ref);
    if (!course) continue;
    turmas.set(node, {
      id: node.name,
      course,
      semester: numberOf(node.semester),
      unavailable: timesWhen(week, node.closures),
    });
  }

  const teachers = new Map<AstNode | undefined, Teacher>(
    declarationsIn(documents, ast.isTeacher).map(node => [node, teacherFrom(node, week)]),
  );
  const rooms = new Map<AstNode | undefined, Room>(
    declarationsIn(documents, ast.isRoom).map(node => [node, roomFrom(node, week, documents)]),
  );
  const disciplines: Discipline[] = [];
  const lowered: LoweredSemester = {
    semester: {
      name: declarationsIn(documents, ast.isSemesterName)[0]?.value ?? '',
      week,
      calendar: calendarFrom(declarationsIn(documents, ast.isCalendar)[0]),
      courses: [...courses.values()],
      turmas: [...turmas.values()],
      teachers: [...teachers.values()],
      rooms: [...rooms.values()],
      relations: [],
      disciplines,
    },
    nodeOf: new Map([...teachers, ...rooms].map(([node, value]) => [value, node!])),
    disciplineOf: new Map(),
  };

  lowered.nodeOf.set(week, declarationsIn(documents, ast.isWeek)[0]);

  function disciplineFrom(node: ast.Discipline, turma: Turma): Discipline | undefined {
    const [inShift, at, lessons] = [
      node.clauses.find(ast.isInShift),
      node.clauses.find(ast.isAt),
      lessonsOf(node),
    ];
    const shift = shiftFrom(inShift);
    const places =
      at && node !== unfixed
        ? [at, ...at.alternatives].map(({ places: some }) => timesFrom(week, some) ?? [])
        : [];
    if (
      !lessons ||
      (inShift && !shift) ||
      places.some(times => times.length === 0 || !cutIntoLessons(week, lengthsOf(lessons), times))
    )
      return undefined;
    const sharedWith = (required: boolean): Turma[] =>
      unique([
        ...(node.optional === required ? [] : [turma]),
        ...node.clauses
          .filter(ast.isSharing)
          .filter(clause => clause.required === required)
          .flatMap(clause => clause.turmas)
          .flatMap(({ ref }) => turmas.get(ref) ?? []),
      ]);
    const ownRooms = node.clauses.find(ast.isInRooms)?.rooms.map(({ ref }) => rooms.get(ref));
    const writtenCode = writtenCodeOf(node);
    return {
      index: disciplines.length,
      id: `${turma.id}.${node.name}`,
      name: node.name,
      title: node.title ?? node.name,
      code: normalCode(writtenCode),
      writtenCode,
      part: partOf(node),
      ...lessons,
      ...taughtFrom(week, node, node === unfixed ? undefined : at),
      span: numberIn(node.clauses.find(ast.isSpan)),
      ignoresSlots: node.clauses.some(ast.isIgnoreSlots),
      turma,
      requiredFor: sharedWith(true),
      optionalFor: sharedWith(false),
      shift,
      fixed: places.length === 1 ? places[0] : undefined,
      choices: places.length > 1 ? places : undefined,
      days: node.clauses
        .filter(ast.isOnDays)
        .flatMap(clause => clause.days)
        .map(day => week.days.indexOf(day.$refText))
        .filter(day => day >= 0 && lessons.lessons > 0),
      unavailable: timesWhen(week, node.clauses.filter(ast.isUnavailable)),
      teachers: unique(
        node.clauses
          .filter(ast.isTaughtBy)
          .flatMap(clause => clause.teachers)
          .flatMap(({ ref }) => teachers.get(ref) ?? []),
      ),
      mayOverlap: [],
      kind: kindIn(node.clauses),
      size: numberIn(node.clauses.find(ast.isSize)),
      rooms: ownRooms?.every(room => room !== undefined) ? unique(ownRooms) : undefined,
      needsNoRoom: node.clauses.some(ast.isNoRoom),
    };
  }

  for (const [turmaNode, turma] of turmas) {
    lowered.nodeOf.set(turma, turmaNode!);
    for (const node of turmaNode!.disciplines) {
      const discipline = disciplineFrom(node, turma);
      if (!discipline) continue;
      disciplines.push(discipline);
      lowered.nodeOf.set(discipline, node);
      lowered.disciplineOf.set(node, discipline);
    }
  }
  for (const discipline of disciplines) addTie(lowered, discipline);
  addRules(lowered, documents);

  return lowered;
}

export function writtenCodeOf({ name, clauses }: ast.Discipline): string {
  return clauses.find(ast.isCode)?.value ?? name;
}

export function partOf({ clauses }: ast.Discipline): string | undefined {
  const part = clauses.find(ast.isPart)?.value;
  return (part && fold(part).trim()) || undefined;
}

function addTie({ nodeOf, disciplineOf }: LoweredSemester, discipline: Discipline): void {
  const clause = (nodeOf.get(discipline) as ast.Discipline).clauses.find(ast.isTiedTo);
  const other = disciplineOf.get(clause?.section?.discipline?.ref);
  if (other?.code === discipline.code && other.part !== discipline.part) discipline.tiedTo = other;
}

function teacherFrom({ name, title, clauses }: ast.Teacher, week: Week): Teacher {
  return {
    id: name,
    title: title ?? name,
    unavailable: timesWhen(week, clauses.filter(ast.isUnavailable)),
    avoids: timesWhen(
      week,
      clauses.filter(ast.isAvoid).filter(({ weight }) => !weight),
    ),
  };
}

function roomFrom(
  { name, title, clauses }: ast.Room,
  week: Week,
  documents: LangiumDocument[],
): Room {
  const building = clauses.find(ast.isBuilding);
  return {
    id: name,
    title: title ?? name,
    kind: kindIn(clauses),
    capacity: numberIn(clauses.find(ast.isCapacity)) ?? Infinity,
    building: building && buildingNamed(building.value, documents),
    unavailable: timesWhen(week, clauses.filter(ast.isUnavailable)),
  };
}

function kindIn(clauses: AstNode[]): string | undefined {
  const kind = clauses.find(ast.isKind);
  return kind && fold(kind.value);
}

function numberIn(clause?: { value: string }): number | undefined {
  return clause && numberOf(clause.value);
}

export function statedCostsFrom(
  documents: LangiumDocument[],
  { disciplineOf }: LoweredSemester,
): StatedCost[] {
  return declarationsIn(documents, ast.isStatedCost).flatMap(node => {
    const [a, b] = [node.a, node.b].map(reference => disciplineOf.get(reference.discipline.ref));
    return a && b ? [{ a, b, cost: numberOf(node.value) }] : [];
  });
}
