// Snippets: a whole declaration for each keyword that starts one. `$1` and so on are the blanks,
// and `$0` is where the cursor ends.
const QUIXADA_DAYS = '${1:Seg, Ter, Qua, Qui, Sex}';

export const DECLARATION_SNIPPETS: Record<string, string | undefined> = {
  import: 'import "$0"',
  week: `week {\n\tdays ${QUIXADA_DAYS}\n\tshift \${2:Manhã} { \${3:08:00-10:00, 10:00-12:00} }$0\n}`,
  calendar:
    'calendar {\n\tfrom ${1:2026-03-02} to ${2:2026-07-03}\n\tzone "${3:America/Sao_Paulo}"$0\n}',
  course: 'course ${1:CC} "${2:Computação}" shift ${3:Manhã}',
  teacher: 'teacher ${1:ana} "${2:Ana Lima}"',
  room: 'room ${1:S1} capacity ${2:40}',
  turma: 'turma ${1:CC-1} course ${2:CC} semester ${3:1} {\n\t$0\n}',
  rules: 'rules for ${1|all teachers,all turmas,teacher ,turma |} {\n\t$0\n}',
  history: 'history {\n\tenrolments "${1:data/matriculas.csv}"$0\n}',
  solve: 'solve {\n\tminimize ${1|cost,lost|}\n\ttime ${2:30}\n}',
  timetable: 'timetable ${1:final} {\n\t$0\n}',
};

/** Snippets for statements, by the type of the enclosing block and then by keyword. */
export const BLOCK_SNIPPETS: Record<string, Record<string, string | undefined> | undefined> = {
  Week: {
    days: `days ${QUIXADA_DAYS}`,
    shift: 'shift ${1:Tarde} { ${2:13:30-15:30, 15:30-17:30} }',
    slot: 'slot ${1:A} { ${2:Seg 08:00}, ${3:Ter 08:00} }',
  },
  Turma: { discipline: 'discipline ${1:ED} "${2:Estrutura de Dados}"' },
};
