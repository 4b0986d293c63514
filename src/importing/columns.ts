// The columns of a sheet that is imported: the thesis's offer, a registrar's list of classes, or a timetable.
import { CODE_BESIDE_NAME, COMPONENT_ID, NAME, YEAR } from '../history/records/cells.js';
import { OFFERED_COURSE, SEMESTER, ELECTIVE, NATURE } from '../history/records/stage-cells.js';
import { firstOf, optional, type Columns } from '../history/tables/header.js';
import { range } from '../model/common/collections.js';

export const SHARING = range(9).map(index => index + 1);

export const TIMES = optional({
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
});

export const SHEET_COLUMNS: Columns = {
  name: optional(NAME),
  code: optional(CODE_BESIDE_NAME),
  component: optional(COMPONENT_ID),
  turma: optional({
    names: [
      ['ofertada_por', 'offered_by'],
      ['turma', 'cohort'],
    ],
  }),
  section: firstOf('secao section codigo_turma cod_turma numero_turma turma class id_turma'),
  kind: optional({ names: [['tipo_slot', 'slot_type']] }),
  times: TIMES,
  day: firstOf('dia_semana dia dias day days weekday'),
  start: firstOf('hora_inicio horario_inicio hora_inicial start_time inicio start'),
  end: firstOf('hora_fim horario_fim hora_termino hora_final end_time fim termino end'),
  from: firstOf('data_inicio data_inicial start_date'),
  to: firstOf('data_fim data_final data_termino end_date'),
  teacher: firstOf(
    'nome_docente nome_professor docente docentes docente_s professor professores professor_a professor_es teacher teachers instructor siape',
  ),
  room: firstOf('sala salas local locais room rooms location espaco_fisico'),
  seats: firstOf(
    'total_vagas vagas_ofertadas qtde_vagas_ofertadas vagas capacidade_aluno capacidade seats capacity size',
  ),
  course: OFFERED_COURSE,
  semester: SEMESTER,
  term: firstOf('ano_periodo periodo_letivo semestre_letivo ano_semestre term periodo semestre'),
  year: optional(YEAR),
  department: firstOf(
    'departamento depto department cod_depto cod_departamento codigo_departamento unidade_responsavel unidade',
  ),
  status: firstOf('situacao_turma situacao status'),
  elective: ELECTIVE,
  nature: NATURE,
  ...Object.fromEntries(
    SHARING.flatMap(n => [
      [`shared${n}`, optional({ names: [[`compartilha${n}`, `shared${n}`]] })],
      [`required${n}`, optional({ names: [[`disjunto${n}`, `disjunta${n}`, `required${n}`]] })],
    ]),
  ),
};

/** A header names a discipline, and says either when it meets or what kind it is. */
export const NEEDED_COLUMNS = [
  ['name', 'code', 'component'],
  ['times', 'kind', 'day'],
];
