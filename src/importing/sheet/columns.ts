// The columns of an offer: their usual names, and the clues that identify them under other names.
import { CODE_BESIDE_NAME, COMPONENT_ID, NAME, YEAR } from '../../history/records/cells.js';
import { looksLikeAnInstitution, looksLikeAPerson } from '../../history/records/looks.js';
import { ELECTIVE, NATURE, OFFERED_COURSE, SEMESTER } from '../../history/records/stage-cells.js';
import { each, matching, type Clue, type Likeness } from '../../tables/clues.js';
import { firstOf, optional, type Column, type Columns, type Layout } from '../../tables/header.js';
import { range } from '../../model/common/collections.js';
import { isUndecided, seatsIn } from '../cells.js';
import { partIn } from '../classes/parts.js';
import { dayCalled } from '../when/days.js';
import { partOfDayCalled } from '../when/vocabulary.js';
import { DAY_NUMBERS, lookOf, looksLikeADate, looksLikeDays, type Look } from './looks.js';
import { termIn } from './terms.js';

export const SHARING = range(9).map(index => index + 1);

/** The roles of weekday columns, from Sunday. Such a column holds that day's hours, or a mark. */
export const WEEKDAY_ROLES = [
  'sunday',
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
];

/** Roles that a sheet may have several times, numbered as in "day2" and "times2". */
export const REPEATED_ROLES = ['day', 'times', 'start', 'end', 'room', 'teacher', ...WEEKDAY_ROLES];
export const MOST_REPEATS = 7;

const START = String.raw`\bini|start|\bbeg|desde|^d(e|as)$|from|entrada|comien|empie`;
const END = String.raw`\bfi[mn]|\bend|termin|\bate\b|hasta|^(to|as)$|sa[il]+da`;
const NO_MEETING =
  'prova|exam|avalia|atendimento|office|parcial|carimbo|stamp|consolid|matricula|inscri|cadastr|updat|creat|carga|total';
export const ABOUT_TIMES = /\bhor(a|ario)s?\b|\bhr\b|time|sched|quando|when|slot|meet|\bhour\b/;

const pattern = (...sources: string[]): RegExp => new RegExp(sources.join('|'));

/** Makes a likeness ignore placeholders such as "A definir", which say nothing about a column. */
function decided(likeness: Likeness): Likeness {
  return values => {
    const own = values.filter(cell => /[1-9]/.test(cell) || !isUndecided(cell));
    return own.length > 0 ? likeness(own) : 0;
  };
}

function looking(weights: Partial<Record<Look, number>>): Likeness {
  return decided(each(cell => weights[lookOf(cell)] ?? 0));
}

const clockClue = (hint: string): Clue => ({
  hint: pattern(hint),
  veto: pattern(NO_MEETING),
  holds: values =>
    (each(looksLikeADate)(values) > 0.5
      ? looking({ clock: 1 })
      : looking({ clock: 1, stretch: 0.8, number: 0.7 }))(values),
  tells: looking({ clock: 1 }),
});

const dateClue = (hint: string, ...vetoes: string[]): Clue => ({
  hint: pattern(hint),
  veto: pattern(NO_MEETING, ...vetoes),
  favourite: /dat[ae]|fecha/,
  holds: each(looksLikeADate),
});

/** A whole word such as "Laboratory". Short forms such as "T" may label a section too. */
const namesAPart = (cell: string): boolean =>
  /^\p{L}{6,}$/u.test(cell) && partIn(cell) !== undefined;

const byClue = (clue: Clue): Column => optional({ names: [], clue });

function weekdayColumn(day: number): Column {
  const isTheDay = (word: string): boolean => dayCalled(word) === day;
  const ordinal = new RegExp(`^${day} [ªa]`);
  const hint = {
    test: (words: string) => words.split(' ').some(isTheDay) || ordinal.test(words),
  };
  const holds = each(
    cell => lookOf(cell) !== 'other' || /^(\p{L}{1,3}|true|false|[*✓])$/iu.test(cell),
  );
  return byClue({
    hint,
    veto: pattern(NO_MEETING, 'sala|room|salon|local'),
    holds,
    mayBeEmpty: true,
  });
}

const TIMES = optional({
  names: [
    [
      'horario',
      'horarios',
      'codigo_horario',
      'horario_sigaa',
      'descricao_horario',
      'times',
      'time',
      'schedule',
    ],
    ['dias_e_horarios'],
    ['dia_e_horario'],
    ['hora'],
  ],
  clue: {
    hint: pattern(ABOUT_TIMES.source, 'teoria', 'aulas?$', 'period', 'bloque'),
    veto: pattern(NO_MEETING, START, END, 'dura'),
    holds: looking({ meetings: 1, stretch: 0.9, clock: 0.8 }),
    tells: decided(
      each(
        cell => lookOf(cell) === 'meetings' || (lookOf(cell) === 'stretch' && /\d[:h]/.test(cell)),
      ),
    ),
  },
});

/** Where two roles fit a column equally well, the role listed earlier wins. */
const COLUMNS: Columns = {
  ...Object.fromEntries(WEEKDAY_ROLES.map((role, day) => [role, weekdayColumn(day + 1)])),
  times: TIMES,
  day: firstOf('dia_semana dia dias day days weekday', {
    hint: /\bdias?\b|days?\b/,
    veto: pattern(NO_MEETING, 'used', 'letivos'),
    holds: decided(each(looksLikeDays)),
    tells: decided(
      values =>
        Number(values.some(cell => cell.length > 2)) *
        each(cell => looksLikeDays(cell) && !DAY_NUMBERS.test(cell))(values),
    ),
  }),
  start: firstOf(
    'hora_inicio horario_inicio hora_inicial start_time inicio start',
    clockClue(START),
  ),
  end: firstOf(
    'hora_fim horario_fim hora_termino hora_final end_time fim termino end',
    clockClue(END),
  ),
  length: byClue({
    hint: /dura|length|minut/,
    holds: matching(/^\d{1,3}([.,:h]\d*)*\s?(h|min\w*)?$/),
  }),
  from: firstOf('data_inicio data_inicial start_date', dateClue(START)),
  to: firstOf('data_fim data_final data_termino end_date', dateClue(END)),
  date: byClue(dateClue(String.raw`dat[ae]|fecha|\bdia\b|\bday\b`, START, END)),
  teacher: firstOf(
    'nome_docente nome_professor docente docentes docente_s professor professores professor_a professor_es teacher teachers instructor siape',
    {
      hint: /prof|docent|teach|instruc(tor)?s?\b|instrutor|faculty|lecturer|ministr(ante|ador)|responsa|catedra|staff|regente/,
      veto: /mail|load|carga|\bch\b|hora|titula|unidade|institut|dep(to|art)|rank|rating|fone|phone|qtd|campus|cidade|city/,
      holds: each(cell =>
        /\p{L}/u.test(cell) ? !looksLikeAnInstitution(cell) : 0.7 * Number(/^\d{3,}$/.test(cell)),
      ),
      mayBeEmpty: true,
      tells: values =>
        Number(new Set(values).size > Math.max(1, values.length / 10)) *
        each(looksLikeAPerson)(values),
    },
  ),
  room: firstOf('sala salas local locais room rooms location espaco_fisico', {
    hint: /sala|room|local\b|locat|^aulas?$|salon|venue|espaco|ambiente|facility|lugar/,
    veto: pattern(NO_MEETING, 'cap|tipo|type|caracter|pedida|feature|max|size'),
    holds: () => 0.9,
    mayBeEmpty: true,
    tells: matching(/^(sala|lab|room|aula|salon|audit|anf)\p{L}*\.? ?\S{1,6}$/u),
  }),
  building: byClue({ hint: /^(building|bldg|predio|bloco|edificio)( \w+)?$/, holds: () => 0.9 }),
  number: byClue({
    hint: /^(cat\w*|course|crse|subj\w*) (n\w*|#)$|^(number|num|nbr|crse|cat\w*|course)$/,
    holds: matching(/^\p{L}?\d{2,4}\p{L}{0,2}$/u),
  }),
  code: optional(CODE_BESIDE_NAME),
  prefix: byClue({
    hint: /subj|prefix|abbrev|^dept$|^materia$/,
    holds: each(cell => /^[\p{Lu}& ]{2,8}$/u.test(cell)),
  }),
  name: optional(NAME),
  component: optional(COMPONENT_ID),
  turma: optional({
    names: [
      ['ofertada_por', 'offered_by'],
      ['turma', 'cohort'],
    ],
    clue: { hint: /students? (sets?|groups?)|^turmas$|cohort/, holds: matching(/\p{L}/u) },
  }),
  section: firstOf('secao section codigo_turma cod_turma numero_turma turma class id_turma', {
    hint: /\bsec|turma|grupo|\b(gpo|gr)\b|group|comisi|paralelo|\b(crn|nrc)\b|^class (n\w*|#|code)$/,
    veto: /name|status|dat[ae]|situac|tipo|type|size|cap|agrup|campus|vaga|title|total|qtd|students?/,
    favourite: /\bsec|turma|grupo|comisi/,
    holds: each(cell => !namesAPart(cell) && (cell.length <= 12 || 0.3)),
  }),
  kind: optional({ names: [['tipo_slot', 'slot_type']] }),
  part: byClue({
    hint: /tipo|type|component|activit|ativid|tag|method|modalidad/,
    veto: /sala|room/,
    holds: each(cell => partIn(cell) !== undefined),
    tells: each(namesAPart),
  }),
  shift: byClue({
    hint: /turno|shift|jornada|periodo/,
    holds: each(cell => partOfDayCalled(cell) >= 0),
  }),
  load: byClue({
    hint: /\bch\b|^c h\b|carga|horas|hours|\bhrs\b|cred|crdt|\bcr\b|units|aulas (semanais|por semana)/,
    veto: /docent|faculty|prof|max|pratic|teoric|ead|extens|distanc/,
    favourite: /\bch\b|carga|horas|semana/,
    holds: matching(/^\d{1,3}([.,]\d+)? ?(h\S*|horas?)?$/),
  }),
  seats: firstOf(
    'total_vagas vagas_ofertadas qtde_vagas_ofertadas vagas capacidade_aluno capacidade seats capacity size',
    {
      hint: /\bvag|\bvgs|\bcap|seats|cupo|plaza|vacan|limit|\bmax\b|inscritos/,
      veto: /ocupad|room|sala|dispon|avail|remain|restan|wait|cred|libre|taken|reserv/,
      favourite: /vaga|\bcap|cupo|total|global/,
      holds: each(cell => seatsIn(cell) !== undefined),
    },
  ),
  course: OFFERED_COURSE,
  semester: { ...SEMESTER, names: [...SEMESTER.names, ['term']] },
  term: firstOf('ano_periodo periodo_letivo semestre_letivo ano_semestre term periodo semestre', {
    hint: /term|period|semest|ciclo|cuatri/,
    veto: /ingress|matriz|curric/,
    holds: each(cell => termIn(cell) !== undefined || (/^\D*[1-4]\D*$/.test(cell) ? 0.5 : 0)),
  }),
  year: optional(YEAR),
  department: firstOf(
    'departamento depto department cod_depto cod_departamento codigo_departamento unidade_responsavel unidade',
    { hint: /dep(to|art)|ofertante/, holds: () => 0.8 },
  ),
  status: firstOf('situacao_turma situacao status', {
    hint: /status|situac|estado/,
    holds: matching(/^(activ|ativ|abert|open|clos|cancel|exclu|consolid)/),
  }),
  elective: ELECTIVE,
  nature: NATURE,
  ...Object.fromEntries(
    SHARING.flatMap(n => [
      [`shared${n}`, optional({ names: [[`compartilha${n}`, `shared${n}`]] })],
      [`required${n}`, optional({ names: [[`disjunto${n}`, `disjunta${n}`, `required${n}`]] })],
    ]),
  ),
};

/** Returns a role's numbered repeats, such as "day2". No header name matches these directly. */
export function repeatsOf(role: string): string[] {
  return range(MOST_REPEATS - 1).map(step => `${role}${step + 2}`);
}

export const SHEET_COLUMNS: Columns = {
  ...COLUMNS,
  ...Object.fromEntries(
    REPEATED_ROLES.flatMap(repeatsOf).map(role => [role, optional({ names: [] })]),
  ),
};

const NAMING = ['name', 'code', 'component', 'number'];
export const TIMING = ['times', 'kind', 'day', 'start', ...WEEKDAY_ROLES];

/** The layout of any offer: some column names the discipline. */
export const ANY_OFFER: Layout = {
  columns: SHEET_COLUMNS,
  oneOf: [NAMING],
  sought: Object.keys(COLUMNS),
  isPreviewed: true,
};

/** The layout of an offer whose disciplines are named in headings, each above its classes. */
export const HEADED_OFFER: Layout = { ...ANY_OFFER, oneOf: [TIMING] };

/** The layout of an offer that also says when each class meets, or its shift and lessons. */
export const TIMED_OFFER: Layout = { ...ANY_OFFER, oneOf: [NAMING, TIMING] };

/** Where no other column names a discipline, "curso" does, as it often does in Spanish. */
export const OFFER_BY_COURSE: Layout = {
  ...TIMED_OFFER,
  columns: { ...SHEET_COLUMNS, course: optional({ names: [] }) },
};
