import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { campusText } from '../../src/pipeline/setup/texts.js';
import { isInternship, type Campus, type Offered, type Turma } from './simulate.js';

const SHIFTS = ['Manhã', 'Tarde', 'Noite'];
const FIRST_HOURS = ['08:00', '13:30', '18:00'];
const DAYS = ['Seg', 'Ter', 'Qua', 'Qui', 'Sex'];

/** Gives the semester's file. */
export function writeCampus(
  folder: string,
  { courses, students, enrolments, turmas, disciplines, teachers }: Campus,
): string {
  mkdirSync(folder, { recursive: true });
  const write = (name: string, lines: string[]): void =>
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
  const termName = (term: number): string => `${term >> 1}.${1 + (term % 2)}`;
  write('enrolments.csv', [
    'matricula,codigo,periodo,resultado',
    ...enrolments.map(({ student, code, term, isPass }) =>
      [student, code, termName(term), isPass ? 'APROVADO' : 'REPROVADO'].join(),
    ),
  ]);
  write('students.csv', [
    'mat,curso,ingresso',
    ...students.map(({ id, course, entry }) => [id, course, termName(entry)].join()),
  ]);
  write('prerequisites.csv', [
    'cod_requisito,cod,curso',
    ...courses.flatMap(({ id, plan }) =>
      plan.flatMap(({ code, needs }) =>
        needs.map(need => [plan.find(subject => subject.id === need)!.code, code, id].join()),
      ),
    ),
  ]);
  write('2016.2.pahd', [
    campusText(),
    ...courses.map(
      ({ id, name, shift, overflow }) =>
        `course ${id} "${name}" shift ${SHIFTS[shift]} overflow ${SHIFTS[overflow]}`,
    ),
    ...teachers.map(
      ({ id, unavailable }) =>
        `teacher ${id}${unavailable.length > 0 ? ` unavailable ${unavailable.join(', ')}` : ''}`,
    ),
    'semester 2016.2',
    'history { enrolments "enrolments.csv" students "students.csv" prerequisites "prerequisites.csv" }',
    ...turmas.flatMap(turma => [
      `turma ${turma.id} course ${turma.course.id} semester ${turma.semester} {`,
      ...disciplines.filter(discipline => discipline.turma === turma).map(lineOf),
      '}',
    ]),
  ]);
  return join(folder, '2016.2.pahd');
}

function lineOf(discipline: Offered): string {
  const { id, name, code, lessons, isElective, turma, shift, requiredFor, optionalFor, teacher } =
    discipline;
  const list = (turmas: Turma[]): string => turmas.map(other => other.id).join(', ');
  return [
    `  ${isElective ? 'optional ' : ''}discipline ${id} "${name}" code ${code} lessons ${lessons}`,
    isInternship(discipline)
      ? `at ${DAYS.map(day => `${day} ${FIRST_HOURS[shift]}`).join(', ')}`
      : shift !== turma.course.shift && `shift ${SHIFTS[shift]}`,
    requiredFor.length > 0 && `required for ${list(requiredFor)}`,
    optionalFor.length > 0 && `optional for ${list(optionalFor)}`,
    teacher && `teacher ${teacher}`,
  ]
    .filter(Boolean)
    .join(' ');
}
