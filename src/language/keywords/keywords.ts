// The help for each keyword, shared by hovers, completion and syntax errors.
import { t } from '@vscode/l10n';
import { fold } from '../../model/common/wording.js';
import { help, type KeywordHelp } from './keyword-help.js';
import { RULE_KEYWORDS } from './rule-keywords.js';

export const KEYWORDS: Record<string, KeywordHelp> = {
  ...RULE_KEYWORDS,
  import: help(
    () => t`Lets this file use the names of another.`,
    'import "campus.pahd"',
    'importar',
  ),
  week: help(
    () => t`The days, shifts and slots of the campus.`,
    'week { days Seg, Ter  shift Manhã { 08:00-10:00 } }',
    'semana',
  ),
  days: help(() => t`The days of the week, in order.`, 'days Seg, Ter, Qua', 'dias', 'week'),
  shift: help(
    () =>
      t`A part of the day. The week lists its periods; a course or a discipline names the one that it sits in, or several.`,
    'shift Manhã',
    'turno',
  ),
  slot: help(
    () => t`Times that go together. A discipline with that many lessons takes a whole slot.`,
    'slot A { Seg 08:00, Ter 08:00 }',
    undefined,
    'week',
  ),
  span: help(
    () =>
      t`The consecutive days within which a discipline's lessons fall. A discipline may have its own.`,
    'span 3',
    'intervalo',
    'week',
  ),
  closed: help(
    () => t`Days, shifts or times at which nobody meets.`,
    'closed Sáb Tarde, Qua 10:00',
    'fechado',
    'week',
  ),
  sigaa: help(() => t`What SIGAA calls this period or day.`, '08:00-10:00 sigaa M12'),
  calendar: help(
    () => t`The dates of the term, for exported calendars.`,
    'calendar { from 2026-03-02 to 2026-07-03 }',
    'calendario',
  ),
  from: help(
    () =>
      t`The first day of classes, which is in week 1. After "passed", the lowest grade that passes.`,
    'from 2026-03-02 to 2026-07-03',
    'de',
    'calendar',
  ),
  to: help(
    () => t`The last day of classes, or of a holiday.`,
    'from 2026-03-02 to 2026-07-03',
    'ate',
  ),
  holidays: help(
    () => t`Days with no classes, which exported calendars leave out.`,
    'holidays 2026-04-21, 2026-06-04 to 2026-06-06',
    'feriados',
    'calendar',
  ),
  zone: help(() => t`The time zone of the campus.`, 'zone "America/Fortaleza"', 'fuso', 'calendar'),
  semester: help(
    () => t`At the top, the term being planned. In a turma, its semester within the course.`,
    'semester 2016.2',
    'semestre',
  ),
  course: help(
    () => t`A degree programme, with its usual shift.`,
    'course CC "Computação" shift Manhã',
    'curso',
  ),
  overflow: help(
    () => t`The shift that takes what a turma requires and its own shift cannot hold.`,
    'overflow Tarde',
    'contraturno',
  ),
  teacher: help(
    () => t`Someone who gives disciplines, and is never in two places at once.`,
    'teacher ana',
    'professor',
  ),
  unavailable: help(
    () => t`Days, shifts or times that are closed to a teacher, a turma, a room or a discipline.`,
    'unavailable Sex, Seg Manhã, Qua 08:00',
    'indisponivel',
  ),
  avoid: help(
    () =>
      t`Times that a teacher would rather keep free. With no "weight", it is honoured wherever it costs students nothing.`,
    'avoid Sex, Seg Manhã',
    'evitar',
  ),
  room: help(
    () => t`A place for lessons. With no rooms declared, there are taken to be enough.`,
    'room L1 kind lab capacity 30',
    'sala',
  ),
  kind: help(
    () => t`The kind of room that this is, or that a discipline needs.`,
    'kind lab',
    'tipo',
  ),
  capacity: help(() => t`How many students a room holds.`, 'capacity 30', 'capacidade'),
  size: help(() => t`How many seats a discipline has, and its room must hold.`, 'size 40', 'vagas'),
  part: help(
    () => t`One part of a code, such as its lab. A student takes a section of each part.`,
    'code FIS1 part lab',
    'parte',
  ),
  with: help(
    () => t`Whoever takes this section takes that one, which is of another part of its code.`,
    'part lab with CC-2.FIS-A',
    'com',
  ),
  turma: help(
    () => t`One semester of one course. What it requires never clashes.`,
    'turma CC-2 course CC semester 2 { discipline ED }',
  ),
  discipline: help(
    () => t`One class on offer. It is required for its turma unless it is "optional".`,
    'discipline ED "Estrutura de Dados" code QXD0010 lessons 2',
    'disciplina',
    'turma',
  ),
  optional: help(
    () => t`Students may take it, but it need not fit with the rest of their turma.`,
    'optional discipline LIB optional for SI-2',
    'optativa',
    'turma',
  ),
  required: help(
    () => t`Other turmas that must be able to take this discipline.`,
    'required for CC-2, SI-2',
    'obrigatoria',
  ),
  for: help(
    () =>
      t`The other turmas that a discipline is offered to, or the course that a curriculum is of.`,
    'required for CC-2, SI-2',
    'para',
  ),
  code: help(
    () =>
      t`The subject, as the history names it. Disciplines with one code are sections of it. On a course, the ids that the tables give it.`,
    'code QXD0010',
    'codigo',
  ),
  lessons: help(
    () => t`Lessons a week; 2 unless it is given, and 0 for a class with no time.`,
    'lessons 2',
    'aulas',
  ),
  length: help(
    () =>
      t`The periods in a row that a lesson lasts: one number for all the lessons, or one for each.`,
    'lessons 2 length 2, 1',
    'duracao',
  ),
  weeks: help(
    () =>
      t`The weeks of the term in which a discipline meets. It clashes only with those that share one.`,
    'weeks 1-8, 10',
    'semanas',
  ),
  odd: help(() => t`Every other week, from the first.`, 'weeks odd', 'impares'),
  even: help(() => t`Every other week, from the second.`, 'weeks even', 'pares'),
  ignore: help(
    () => t`Lets a discipline meet outside the pattern of the slots.`,
    'ignore slots',
    'ignorar',
  ),
  slots: help(() => t`Lets a discipline meet outside the pattern of the slots.`, 'ignore slots'),
  at: help(
    () =>
      t`When a discipline meets: a slot, or the time of each lesson. A long lesson has a start and an end.`,
    'at Seg 08:00, Ter 08:00',
  ),
  or: help(() => t`Another place, or another room, that the solver may choose.`, 'at A or B', 'ou'),
  on: help(() => t`A day on which the discipline must have a lesson.`, 'on Seg'),
  no: help(
    () => t`It takes none of the semester's rooms: it is online, or meets elsewhere.`,
    'no room',
    'sem',
  ),
  share: help(
    () => t`These disciplines may be in one room at the same time.`,
    'share CC-2.TCC, SI-8.TCC',
    'compartilhar',
  ),
  in: help(
    () =>
      t`In a discipline, the only rooms that it may take. In a timetable, its room: one for the week, or one for each lesson.`,
    'in L1',
    'em',
  ),
  apart: help(() => t`These disciplines never clash.`, 'apart CC-2.ED, SI-4.FBD', 'separadas'),
  together: help(
    () => t`These disciplines have the same times.`,
    'together CC-2.SO, SI-2.SO',
    'juntas',
  ),
  overlap: help(
    () => t`These disciplines may clash at no cost, even with one turma or teacher.`,
    'overlap CC-2.LIB, CC-4.LAB',
  ),
  history: help(
    () => t`The registrar's tables, which tell who could take what.`,
    'history { enrolments "data/matriculas.csv" }',
    'historico',
  ),
  enrolments: help(
    () => t`A table of student, code, period and result.`,
    'enrolments "data/matriculas.csv"',
    'matriculas',
    'history',
  ),
  approvals: help(
    () => t`A table of student, code and period, in which every row is a pass.`,
    'approvals "data/aprovacoes.csv"',
    'aprovacoes',
    'history',
  ),
  students: help(
    () => t`A table of each student's course.`,
    'students "data/alunos.csv"',
    'alunos',
    'history',
  ),
  prerequisites: help(
    () => t`A table of what each code needs.`,
    'prerequisites "data/prerequisitos.csv"',
    'prerequisitos',
    'history',
  ),
  equivalences: help(
    () => t`A table of the codes that stand for others.`,
    'equivalences "data/equivalencias.csv"',
    'equivalencias',
    'history',
  ),
  disciplines: help(
    () => t`The catalogue: a table of codes and names.`,
    'disciplines "data/disciplinas.csv"',
    'disciplinas',
    'history',
  ),
  classes: help(
    () => t`A table of each class's id, subject and period, for enrolments that name only the id.`,
    'classes "data/turmas.csv"',
    'turmas',
    'history',
  ),
  period: help(
    () => t`The period of every row of a file.`,
    'enrolments "notas-2025-1.csv" period 2025.1',
    'periodo',
  ),
  commas: help(
    () => t`Whether a list with commas needs all of its codes, or any one.`,
    'prerequisites "curriculo.csv" commas all',
    'virgulas',
  ),
  any: help(
    () => t`Any one code of a list will do.`,
    'equivalences "equivalencias.csv" commas any',
    'qualquer',
  ),
  sheet: help(
    () => t`Which sheet of a workbook to read.`,
    'enrolments "notas.xlsx" sheet "2015"',
    'aba',
  ),
  columns: help(
    () => t`Names the columns whose headers are not recognised.`,
    'columns { student "id_discente" code "codigo" }',
    'colunas',
  ),
  reference: help(
    () => t`The term in which students are counted; a year before the semester unless it is given.`,
    'reference 2015.2',
    'referencia',
    'history',
  ),
  alpha: help(
    () => t`How fast a clash cheapens with the distance between semesters.`,
    'alpha 0.9',
    'alfa',
    'history',
  ),
  active: help(
    () => t`Counts the students enrolled in the last so many terms.`,
    'active 2',
    'ativos',
    'history',
  ),
  all: help(
    () =>
      t`After "active", everyone who had entered, even those who left. After "commas", every code of a list.`,
    'active all',
    'todos',
  ),
  count: help(
    () => t`Counts one course's students for each pair, as the thesis does.`,
    'count owner',
    undefined,
    'history',
  ),
  owner: help(
    () => t`Counts one course's students for each pair, as the thesis does.`,
    'count owner',
  ),
  forecast: help(
    () =>
      t`Prices each clash mostly by the students expected in both disciplines, and shows class sizes as you type.`,
    'forecast',
    'previsão',
    'history',
  ),
  passed: help(
    () => t`Result words that mean a pass or, as in "passed from 5", the lowest grade that does.`,
    'passed "APTO"',
    'aprovado',
    'history',
  ),
  failed: help(
    () => t`Result words that do not mean a pass.`,
    'failed "INAPTO"',
    'reprovado',
    'history',
  ),
  demand: help(
    () => t`A survey of what each student wants, in place of the history.`,
    'demand "data/pre-matricula.csv"',
    'demanda',
  ),
  curriculum: help(
    () =>
      t`Estimates the costs from those who retake a discipline, where there is no history. With no file, it goes by the turmas' semesters.`,
    'curriculum "data/curriculo.csv"',
    'curriculo',
  ),
  costs: help(
    () => t`Exported, anonymous costs, in place of the history.`,
    'costs "2016.2.costs.json"',
    'custos',
  ),
  cost: help(
    () => t`What a clash of two disciplines costs. By default the solver minimises the sum.`,
    'cost CC-2.ED, CC-4.PAA = 12',
    'custo',
  ),
  solve: help(
    () => t`How to search for the timetable.`,
    'solve { minimize cost  time 30  seed 1 }',
    'resolver',
  ),
  minimize: help(
    () => t`The figure to make as small as possible: "cost" or "lost".`,
    'minimize cost',
    'minimizar',
    'solve',
  ),
  lost: help(
    () => t`The enrolment options that students really lose.`,
    'minimize lost',
    'perdidas',
  ),
  time: help(() => t`The most seconds to search for.`, 'time 30', 'tempo', 'solve'),
  seed: help(
    () => t`Another seed takes another path, which may end in another timetable.`,
    'seed 1',
    'semente',
    'solve',
  ),
  habits: help(
    () =>
      t`Keeps to the times and days that a timetable already uses, and to its teachers' number of days.`,
    'habits "2026.1.imported.timetable.pahd"',
    'habitos',
  ),
  near: help(
    () => t`Moves as few disciplines as possible from an earlier timetable.`,
    'near "2016.2.timetable.pahd"',
    'perto',
    'solve',
  ),
  moves: help(
    () => t`Allows this many moves in exchange for a better result.`,
    'near "2016.2.timetable.pahd" moves 3',
    'mudancas',
  ),
  timetable: help(
    () => t`When each discipline meets. You may edit it by hand.`,
    'timetable final { CC-2.ED at A }',
    'horario',
  ),
};

export function helpFor(word: string | undefined): KeywordHelp | undefined {
  return word !== undefined && Object.hasOwn(KEYWORDS, word) ? KEYWORDS[word] : undefined;
}

export function keywordInPortuguese(word: string): string | undefined {
  return Object.keys(KEYWORDS).find(keyword => KEYWORDS[keyword].portuguese === fold(word));
}

/** Keywords after which completion opens again, because there is a list to choose from. */
export const LEADING_ON = new Set(
  `at or code shift overflow teacher for required on in kind zone weeks closed unavailable avoid
  apart together overlap share with minimize near demand costs curriculum habits enrolments approvals students
  prerequisites equivalences disciplines classes commas before consecutive same different not
  travel building most least`.split(/\s+/),
);

/** The whole phrase for each keyword that only one word can follow. */
export const PHRASES: Record<string, string | undefined> = {
  required: 'required for',
  ignore: 'ignore slots',
  no: 'no room',
  different: 'different days',
  not: 'not consecutive',
  rules: 'rules for',
  of: 'of rest',
  between: 'between buildings',
};
