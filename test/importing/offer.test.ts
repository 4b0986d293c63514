// Offers in the shapes that real departments have. All the rows are invented.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { optionsOf } from '../../src/model/checking/options.js';
import { pahd } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { imported, OWN_CAMPUS, withoutHabits } from '../support/importing.js';
import { csv } from '../support/semesters.js';

const disciplineLines = ({ lines }) => lines.filter(line => /^(optional )?discipline/.test(line));

describe('rows', () => {
  it.each([
    ['30', 30, []],
    ['30 vagas', 30, []],
    ['3.0E+01', 30, []],
    ['0', undefined, []],
    ['30 a 40', undefined, ['import/seats']],
  ])('read %s seats as %s, and say %s', async (cell, size, codes) => {
    const result = await imported(['codigo,horario,vagas', `X1,24M12,${cell}`], OWN_CAMPUS);
    expect([result.semester.disciplines[0].size, result.codes]).toEqual([size, codes]);
  });
  it('need no turma, and keep their teacher, room and seats', async () => {
    const result = await imported(
      ['codigo,nome,docente,horario,local,capacidade', 'X1,Álgebra,Ana Lima,24M12,R1,40'],
      OWN_CAMPUS,
    );
    expect(result.lines).toEqual(
      expect.arrayContaining([
        'teacher ana-lima "Ana Lima"',
        'room R1',
        'optional discipline ALG "Álgebra" code X1 lessons 2 teacher ana-lima size 40 in R1',
      ]),
    );
    expect([result.errors, result.plan.notes.join()]).toEqual([
      [],
      expect.stringContaining('curriculum'),
    ]);
  });

  it.each([
    [
      'each lesson',
      ['secao,horario,professor', '01,SEG 08:00-10:00,Ana', '01,QUA 10:00-12:00,Ana'],
      ['2M12 4M34'],
    ],
    [
      'each lesson, with no label',
      ['horario,professor', 'SEG 08:00-10:00,Ana', 'QUA 10:00-12:00,Ana'],
      ['2M12 4M34'],
    ],
    [
      'each lesson, in three columns',
      ['turma,dia,inicio,fim', 'A,Segunda,8:00,10:00', 'A,4,0.41666667,0.5'],
      ['2M12 4M34'],
    ],
    [
      'each teacher',
      ['turma,horario,professor', '01,24M12,Ana (30h)', '01,24M12,Rui (30h)'],
      ['24M12'],
    ],
    [
      'parallel sections',
      ['turma,horario,professor', '01,24M12,Ana', '02,24M12,Rui'],
      ['24M12', '24M12'],
    ],
    [
      'sections with no label',
      ['horario,professor', '24M12,Ana', '24M12,Rui', '35M12,Ana'],
      ['24M12', '24M12', '35M12'],
    ],
    [
      'labels that look like turmas',
      ['turma,horario', 'T01,24M12', 'A1,35M12'],
      ['24M12', '35M12'],
    ],
    [
      'each course',
      ['curso,periodo,turma,horario,sala', 'CC,1,01,24M12,R1', 'SI,2,01,24M12,R1'],
      ['24M12'],
    ],
    [
      'a class with no time',
      ['turma,horario', '01,24M12', '02,', '03,A definir'],
      ['24M12', '', ''],
    ],
  ])('may be one for %s', async (_, [header, ...rows], hours) => {
    const result = await imported(
      [`codigo,${header}`, ...rows.map(row => `X1,${row}`)],
      OWN_CAMPUS,
    );
    expect([result.hours, result.errors, result.plan.rows]).toEqual([
      hours,
      [],
      { read: rows.length, used: rows.length, skipped: [] },
    ]);
  });

  it('keep the labels of sections, beside a column for the turma', async () => {
    const { semester } = await imported([
      'ofertada_por,codigo,nome,turma,horario',
      'C-1,X1,Algebra,01,24M12',
      'C-1,X1,Algebra,02,24M12',
    ]);
    expect(semester.disciplines.map(({ id }) => id)).toEqual(['C-1.ALG-01', 'C-1.ALG-02']);
  });

  it('are all accounted for, and a bad one does not stop the others', () => {
    const path = folderWith({
      'o.csv': csv(
        'codigo,horario,depto,situacao,obs',
        'A,24M12,7,,',
        'B,quando der,7,,',
        'C,nunca,8,,',
        'A,24M12,7,,',
        'D,3M12,07,EXCLUÍDA,',
        'E,3M12,7,,,sobra',
        'F,6T12,7.0,,x',
      ),
    });
    const { status, json } = pahd(
      ['import', 'o.csv', '--semester', '2026.1', '--where', 'depto=7', '--json'],
      path(),
    );
    const skipped = [
      [3, 'is not a time'],
      [4, 'depto is not 7'],
      [5, 'repeats row 2'],
      [6, 'cancelled'],
      [7, '6 cells'],
    ];
    expect([status, json.rows, json.ignoredColumns]).toEqual([
      1,
      {
        read: 7,
        used: 2,
        skipped: skipped.map(([row, words]) => ({ row, reason: expect.stringContaining(words) })),
      },
      ['obs'],
    ]);
    expect(readFileSync(path('2026.1.pahd'), 'utf8')).toContain(
      '// TODO: row 3 of the sheet was skipped. "quando der"',
    );
    expect(pahd(['score', '2026.1.imported.timetable.pahd'], path()).status).toBe(0);
  });

  it.each([[['nada', '1']], [['depto', '9']]])('are not chosen by %j', async where => {
    const { plan, codes } = await imported(
      ['codigo,horario,depto', 'A,24M12,7'],
      {},
      { where: [where] },
    );
    expect([plan.files, codes]).toEqual([[], ['import/where']]);
  });

  it('of other terms are left out', async () => {
    const { hours, plan } = await imported([
      'codigo,ano,periodo,horario',
      'A,2025,2,2M12',
      'A,2026,1,3M12',
    ]);
    expect([hours, plan.rows.skipped]).toEqual([
      ['3M12'],
      [{ row: 2, reason: 'It is of the term 2025.2.' }],
    ]);
  });
});

describe('turmas', () => {
  const offeredTo = ({ semester }) =>
    semester.disciplines.map(({ id, title, requiredFor }) => [
      id,
      title,
      requiredFor.map(turma => turma.id).join(),
    ]);

  it('come from the columns for course and semester', async () => {
    const result = await imported([
      'curso,período,código,nome,horário',
      'Ciência da Computação,2º,A,Um,2M12',
      'Ciência da Computação,,B,Dois,2M12',
    ]);
    expect(offeredTo(result)).toEqual([
      ['CC-2.UM', 'Um', 'CC-2'],
      ['CC-OPT.DOI', 'Dois', ''],
    ]);
  });

  it('or from a curriculum, as names come from a catalogue', async () => {
    const result = await imported(
      ['codigo,periodo,horario', 'A,2026.1,2M12', 'B,2026.1,3M12', 'C,2026.1,2M12'],
      {
        'matriz.csv': csv(
          'curso,codigo,semestre,natureza',
          'CC,A,1,Obrigatória',
          'SI,A,3,Obrigatória',
          'CC,B,1,Optativa',
        ),
        'nomes.csv': csv('cod,nome', 'A,CÁLCULO I', 'B,LIBRAS'),
      },
    );
    expect(offeredTo(result)).toEqual([
      ['CC-1.CAL1', 'Cálculo I', 'CC-1,SI-3'],
      ['CC-1.LIB', 'Libras', ''],
      ['CURSO-OPT.C', 'C', ''],
    ]);
  });
});

describe('clauses', () => {
  it.each([
    ['6M1234', 'lessons 1 length 2'],
    ['2M1234 4M12', 'lessons 2 length 2, 1'],
    ['26M12', 'lessons 2 span 5'],
    ['35T12', 'lessons 2 shift Tarde'],
    ['3M12 5T12', 'lessons 2 shift Manhã, Tarde'],
    [
      '6M34 6T12',
      'lessons 2 at Sex 10:00, Sex 14:00 or Seg 10:00, Seg 14:00 or Ter 10:00, Ter 14:00 or Qua 10:00, Qua 14:00 or Qui 10:00, Qui 14:00',
    ],
  ])('for %s are the loosest that admit it', async (times, clauses) => {
    const campus = { 'campus.pahd': `${OWN_CAMPUS['campus.pahd']} course C shift Manhã` };
    const result = await imported(['ofertada_por,codigo,horario', `C-1,X,${times}`], campus);
    expect([disciplineLines(result), result.errors]).toEqual([
      [`discipline X "X" code X ${clauses}`],
      [],
    ]);
  });

  it('let a lesson run across shifts', async () => {
    const campus =
      'week { days Seg, Ter, Qua shift Tarde { 16:00-17:50 sigaa T45, 18:00-18:55 sigaa T67 } shift Noite { 19:00-20:40 sigaa N12 } }';
    const result = await imported(['ofertada_por,codigo,horario', 'C-1,X,4T67 4N12'], {
      'campus.pahd': campus,
    });
    expect([result.errors, result.hours]).toEqual([[], ['4T67 4N12']]);
    expect(
      optionsOf(result.semester.week, withoutHabits(result.semester.disciplines[0])).home,
    ).toHaveLength(6);
  });
});

describe('dates', () => {
  it('become weeks, so that modules do not clash', async () => {
    const result = await imported(
      [
        'ofertada_por,codigo,horario',
        'C-1,X1,2M12 (02/03/2026 - 30/04/2026)',
        'C-1,X2,2M12 (04/05/2026 - 03/07/2026)',
        'C-1,X3,"3M12 (02/03/2026 - 30/04/2026), 5M12 (04/05/2026 - 03/07/2026)"',
        'C-1,X4,"4M12 (02/03/2026 - 03/07/2026), 6M12 (02/03/2026 - 03/07/2026)"',
      ],
      OWN_CAMPUS,
    );
    expect([result.errors, result.codes, result.semester.calendar]).toEqual([
      [],
      ['curriculum/no-prerequisites'],
      { from: '2026-03-02', to: '2026-07-03', holidays: [] },
    ]);
    expect(disciplineLines(result).map(line => line.replace(/.*(?=lessons)/, ''))).toEqual([
      'lessons 1 weeks 1-9',
      'lessons 1 weeks 10-18',
      'lessons 2 at Ter 08:00 (weeks 1-9), Qui 08:00 (weeks 10-18)',
      'lessons 2',
    ]);
  });

  it('tell apart modules that meet in the middle of a week', async () => {
    const result = await imported([
      'codigo,horario,docente,data_inicio,data_fim',
      'A,24M12,Ana,02/03/2026,28/04/2026',
      'B,24M12,Ana,2026-04-29,46206',
    ]);
    expect([result.errors, result.codes, result.semester.relations]).toEqual([[], [], []]);
  });

  it('that cannot be right skip their row', async () => {
    const row = (code, to) => `${code},2M12 (02/03/2026 - ${to})`;
    const { plan } = await imported([
      'codigo,horario',
      row('A', '03/07/2026'),
      row('B', '03/07/2062'),
      row('C', '31/06/2026'),
    ]);
    expect(plan.rows.skipped.map(({ row: number }) => number)).toEqual([3, 4]);
  });
});

describe('teachers and rooms', () => {
  const HEADER = 'codigo,turma,horario,docente,local';
  const relationLines = ({ lines }) =>
    lines
      .filter(line => /^(together|overlap|share)/.test(line))
      .map(line => line.replaceAll('CURSO-OPT.', '').replace(/:.*/, ''));

  it.each([
    ['one class under two labels', 'Ana,R1', 'A,02,24M12,Ana,R1', ['together A-01, A-02']],
    ['a teacher in two rooms', 'Ana,R1', 'B,01,24M12,Ana,R2', ['overlap A-01, B-01 // TODO']],
    ['two teachers in a room', 'Ana,R1', 'B,01,4M1234,Rui,r1', ['share A-01, B-01 // TODO']],
    ['nobody, nowhere', '?,A definir', 'B,01,24M12,A DEFINIR DOCENTE,Local à definir.', []],
  ])('may be booked twice: %s', async (_, first, second, relations) => {
    const result = await imported([HEADER, `A,01,24M12,${first}`, second]);
    const reported = relations
      .filter(line => line.includes('TODO'))
      .map(() => 'import/double-booked');
    expect([relationLines(result), result.codes, result.errors]).toEqual([relations, reported, []]);
  });

  it('do not include a building', async () => {
    const result = await imported([
      HEADER,
      ...['A', 'B', 'C', 'D'].map(code => `${code},01,24M12,,Pavilhão`),
      'E,01,24M12,,Sala 1',
    ]);
    expect([result.semester.rooms.map(({ id }) => id), result.codes, result.errors]).toEqual([
      ['SALA-1'],
      ['import/not-a-room'],
      [],
    ]);
    expect(disciplineLines(result)[0]).toMatch(/no room \/\/ Pavilhão$/);
  });

  it.each([
    'Lab 1(Segunda); Sala 2(Quarta)',
    'Quarta(Sala 2); Segunda(Lab 1)',
    'SEG Lab 1; QUA: Sala 2',
    '2M12(Lab 1) 4M12(Sala 2)',
  ])('may change with the day: %s', async place => {
    const { rooms } = await imported([HEADER, `A,01,24M12,,${place}`]);
    expect(rooms[0].map(({ title }) => title)).toEqual(['Lab 1', 'Sala 2']);
  });

  it.each([
    ['Ana Sousa e Silva (30h) e Rui Dias (30h)', ['Ana Sousa e Silva', 'Rui Dias']],
    ['Ana Lima, Rui Dias', ['Ana Lima', 'Rui Dias']],
    ['Lima, Ana; Dias, Rui', ['Lima, Ana', 'Dias, Rui']],
    ['(60h)', []],
  ])('are told apart in %s', async (cell, titles) => {
    const { semester } = await imported([HEADER, `A,01,24M12,"${cell}",`]);
    expect(semester.teachers.map(({ title }) => title)).toEqual(titles);
  });

  it('that are declared are used', async () => {
    const campus = {
      'campus.pahd': `${OWN_CAMPUS['campus.pahd']} teacher ana "Ana Lima" room L1 "Lab 1" capacity 20`,
    };
    const result = await imported([`${HEADER},vagas`, 'A,01,24M12,ANA LIMA,LAB-01,40'], campus);
    expect([disciplineLines(result)[0], result.errors]).toEqual([
      expect.stringMatching(/teacher ana in L1 \/\/ TODO: it has 40 seats/),
      [],
    ]);
  });
});

it('warns of a term that a spreadsheet made a date', async () => {
  const { codes, hours } = await imported(['codigo,periodo,horario', 'A,46023,24M12']);
  expect([codes, hours]).toEqual([['data/period'], ['24M12']]);
});

it.each(['Total,,40', ',TOTAL GERAL:,40', 'Total de turmas: 1,,'])(
  'does not take %s for a class',
  async row => {
    const { plan, hours } = await imported(['codigo,horario,vagas', 'A,24M12,40', row]);
    expect([hours, plan.rows.skipped]).toEqual([
      ['24M12'],
      [{ row: 3, reason: 'It is a row of totals.' }],
    ]);
  },
);
