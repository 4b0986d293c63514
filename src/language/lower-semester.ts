// Syntax tree to model, for the offer and for timetables. What a check reports as an error is left out, so that the rest is still checked.
import type { AstNode, LangiumDocument } from 'langium';
import { unique } from '../model/collections.js';
import type { StatedCost } from '../model/costs.js';
import { normalCode, type Course, type Discipline, type Semester, type Timetable, type Turma } from '../model/semester.js';
import type { Shift, Week } from '../model/week.js';
import * as ast from './generated/ast.js';
import { declarationsIn } from './imports.js';
import { numberOf } from './lexing.js';
import { timesFrom } from './lower-week.js';

export const DEFAULT_LESSONS = 2;

export interface LoweredSemester {
  semester: Semester;
  nodeOf: Map<Discipline | Turma, ast.Discipline | ast.Turma>;
  disciplineOf: Map<AstNode | undefined, Discipline>;
}

export function lessonsOf(node: ast.Discipline): number {
  const clause = node.clauses.find(ast.isLessons);
  return clause ? numberOf(clause.value) : DEFAULT_LESSONS;
}

export function semesterFrom(documents: LangiumDocument[], week: Week): LoweredSemester {
  const shiftFrom = (clause?: ast.InShift | ast.Overflow): Shift | undefined => week.shifts.find(shift => shift.name === clause?.shift.$refText);

  const courses = new Map<AstNode | undefined, Course>();
  for (const node of declarationsIn(documents, ast.isCourse)) {
    const [shift, overflow] = [shiftFrom(node.clauses.find(ast.isInShift)), node.clauses.find(ast.isOverflow)];
    if (!shift || (overflow && !shiftFrom(overflow))) continue;
    courses.set(node, { id: node.name, title: node.title ?? node.name, shift, overflow: shiftFrom(overflow) });
  }

  const turmas = new Map<ast.Turma | undefined, Turma>();
  for (const node of declarationsIn(documents, ast.isTurma)) {
    const course = courses.get(node.course.ref);
    if (course) turmas.set(node, { id: node.name, course, semester: numberOf(node.semester) });
  }

  const disciplines: Discipline[] = [];
  const lowered: LoweredSemester = {
    semester: { name: declarationsIn(documents, ast.isSemesterName)[0]?.value ?? '', week, courses: [...courses.values()], turmas: [...turmas.values()], disciplines },
    nodeOf: new Map(),
    disciplineOf: new Map(),
  };

  function disciplineFrom(node: ast.Discipline, turma: Turma): Discipline | undefined {
    const [inShift, at, lessons] = [node.clauses.find(ast.isInShift), node.clauses.find(ast.isAt), lessonsOf(node)];
    const [shift, fixed] = [shiftFrom(inShift), at && timesFrom(week, at.places)];
    if (!Number.isInteger(lessons) || lessons < 1 || (inShift && !shift) || (at && fixed?.length !== lessons)) return undefined;
    const sharedWith = (required: boolean): Turma[] => unique([
      ...node.optional === required ? [] : [turma],
      ...node.clauses.filter(ast.isSharing).filter(clause => clause.required === required).flatMap(clause => clause.turmas).flatMap(({ ref }) => turmas.get(ref) ?? []),
    ]);
    return {
      index: disciplines.length,
      id: `${turma.id}.${node.name}`,
      name: node.name,
      title: node.title ?? node.name,
      code: normalCode(node.clauses.find(ast.isCode)?.value ?? node.name),
      lessons,
      turma,
      requiredFor: sharedWith(true),
      optionalFor: sharedWith(false),
      shift,
      fixed,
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
  return lowered;
}

export function statedCostsFrom(documents: LangiumDocument[], { disciplineOf }: LoweredSemester): StatedCost[] {
  return declarationsIn(documents, ast.isStatedCost).flatMap(node => {
    const [a, b] = [node.a, node.b].map(reference => disciplineOf.get(reference.discipline.ref));
    return a && b ? [{ a, b, cost: numberOf(node.value) }] : [];
  });
}

/** The first entry for each discipline. */
export function entriesOf({ disciplineOf }: LoweredSemester, node: ast.Timetable): Map<Discipline, ast.Entry> {
  const entries = new Map<Discipline, ast.Entry>();
  for (const entry of node.entries) {
    const discipline = disciplineOf.get(entry.target.discipline.ref);
    if (discipline && !entries.has(discipline)) entries.set(discipline, entry);
  }
  return entries;
}

export function timetableFrom(lowered: LoweredSemester, node: ast.Timetable): Timetable {
  const { week, disciplines } = lowered.semester;
  const entries = entriesOf(lowered, node);
  return disciplines.map(discipline => {
    const entry = entries.get(discipline);
    return (entry && timesFrom(week, entry.at.places)) ?? [];
  });
}
