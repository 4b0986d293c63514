// Sheets of many layouts and shapes. All the rows are invented.
import { describe, expect, it } from 'vitest';
import { classesOf, imported } from '../support/importing.js';
import { workbook, xlsxOf } from '../support/workbooks.js';

const keysOf = ({ plan }) => plan.questions.filter(({ isQuiet }) => !isQuiet).map(({ key }) => key);

describe('a column', () => {
  it.each([
    [
      'COD_DISCIPLINA;COD_TURMA;NOME_DISCIPLINA;DIA_SEMANA;HR_INICIO;HR_FIM;NUM_SALA',
      'E101;1;Estática;SEG;08:00:00;09:40:00;B-1',
      'E101 Estática | Seg 08:00-09:40 | B-1',
    ],
    [
      'Code;Name;Days of Week;Start Time;End Time;Instructor',
      'BIO 110;Cells;TTH;1:30PM;2:45PM;Ann Reed',
      'BIO 110 Cells | Ter 13:30-14:45, Qui 13:30-14:45 | Ann Reed',
    ],
    [
      'Subj;Cat#;Course Title;Days;Time;Bldg;Room #',
      'ART;210;Drawing;F;0900-1150;Hall;12',
      'ART 210 Drawing | Sex 09:00-11:50 | Hall 12',
    ],
    [
      'Course;Faculty;Mon;Tue;Wed;Begins;Ends',
      'LAW101;Bo Marsh;X;;X;8:00:00 AM;10:00:00 AM',
      'LAW101 LAW101 | Seg 08:00-10:00, Qua 08:00-10:00 | Bo Marsh',
    ],
    [
      'Sigla;Asignatura;Lunes;Martes;Profesor',
      'QUI101;Química;;10:00 a 11:30;Eva Sol',
      'QUI101 Química | Ter 10:00-11:30 | Eva Sol',
    ],
    [
      'Clave;Materia;Días;Hora;Salón',
      'FIS 100;Ondas;LJ;0700-0830;A4',
      'FIS 100 Ondas | Seg 07:00-08:30, Qui 07:00-08:30 | A4',
    ],
    [
      'Matéria;Dia 1;Hora 1;Sala 1;Dia 2;Hora 2;Sala 2',
      'MAT101 - Cálculo;Ter;8h-10h;R1;Sex;10h-12h;R2',
      'MAT101 Cálculo | Ter 08:00-10:00, Sex 10:00-12:00 | R1, R2',
    ],
    ['codigo;Weekday;StartHour;Duration', 'A1;Monday;10.5;1.5', 'A1 A1 | Seg 10:30-12:00'],
    [
      'codigo;dia;horario;sala',
      'A1;"MW\nF";"8:00-9:00\n14:00-16:00";"R1\nR2"',
      'A1 A1 | Seg 08:00-09:00, Qua 08:00-09:00, Sex 14:00-16:00 | R1, R2',
    ],
    [
      'codigo;horario;horario_extenso',
      'A1;3T45;Terça-feira 16:10 às 17:50',
      'A1 A1 | Ter 16:10-17:50',
    ],
    [
      'codigo;Horário da prova;Quando',
      'A1;Sex 08:00-10:00;Seg 08:00-10:00',
      'A1 A1 | Seg 08:00-10:00',
    ],
    [
      'codigo;horario',
      'A1;"3.0730-2 / BLA-01\n5.0730-2 / BLA-02"',
      'A1 A1 | Ter 07:30-09:10, Qui 07:30-09:10 | BLA-01, BLA-02',
    ],
    [
      'Subject;Start date;End date;Start Time;End Time',
      'Logic (30181);10/15/2018;10/15/2018;10:00;11:00',
      '30181 Logic | Seg 10:00-11:00',
    ],
    ['codigo;Dia;Inicio;Fim', 'A1;Sex;08:00 09:00;09:00 10:00', 'A1 A1 | Sex 08:00-10:00'],
    [
      'Materia;Curso;Titulo;Lunes;Martes',
      'ICA;5120;Suelos;12:30 -15:20;',
      'ICA 5120 Suelos | Seg 12:30-15:20',
    ],
    [
      'codigo;Time',
      'A1;M (EE117) F (EE117) 17:00-18:00',
      'A1 A1 | Seg 17:00-18:00, Sex 17:00-18:00 | EE117',
    ],
    ['codigo;Horário/Sala', 'A1;QUA 09-13 L520', 'A1 A1 | Qua 09:00-13:00 | L520'],
    ['codigo;horario', 'A1;2.0820-2 / AUX-ALOCAR', 'A1 A1 | Seg 08:20-10:00'],
    [
      'Course;Course number;Title;Days;Time',
      'CSC;201;Compilers;F;03:00:PM - 03:50:PM',
      'CSC 201 Compilers | Sex 15:00-15:50',
    ],
    [
      'salon_nombre;asignatura;dia;inicio;fin',
      'Salón grande;Suelos;Lunes;8:00;10:00',
      'SUE Suelos | Seg 08:00-10:00 | Salón grande',
    ],
    [
      'nombre_periodo;nombre_curso;dia;inicio;fin',
      'Período II;Suelos;Lunes;8:00;10:00',
      'SUE Suelos | Seg 08:00-10:00',
    ],
    ['id;codigo;Dia;Inicio;Fim', 'T01_D1;A1;QUI;10:30;11:15', 'A1 A1 | Qui 10:30-11:15'],
    [
      'MATERIA;INI_LUN;FIN_LUN;INI_MAR;FIN_MAR',
      'Suelos;15:00;17:30;;',
      'SUE Suelos | Seg 15:00-17:30',
    ],
    ['Materia;Lunes;Martes', 'Suelos;11,00 - 13,30;', 'SUE Suelos | Seg 11:00-13:30'],
    [
      'Subject;Course;Title;Days;Time',
      'SE;="1400";Design;F;9:00-10:00',
      'SE 1400 Design | Sex 09:00-10:00',
    ],
    ['codigo;id_docente_interno;horario', 'A1;7001;2M12', 'A1 A1 | Seg 08:00-10:00 | 7001'],
    ['codigo;professor;horario', 'A1;Professor não definido.;2M12', 'A1 A1 | Seg 08:00-10:00'],
    ['codigo;professor;horario', 'A1;Docente Não Informado;2M12', 'A1 A1 | Seg 08:00-10:00'],
  ])('is known under %s', async (header, row, expected) => {
    const result = await imported([header, row]);
    expect([classesOf(result), result.errors, keysOf(result)]).toEqual([[expected], [], []]);
  });

  it.each([[['x;y;z;w;v']], [[]]])(
    'is known by its values alone, with a question, under %j',
    async header => {
      const result = await imported([
        ...header,
        'Ana Lima;Seg 08:00-10:00;Programação I;Sala 1;INF101',
        'Rui Dias;Ter 08:00-10:00;Redes;Sala 2;INF102',
      ]);
      expect(classesOf(result)).toEqual([
        'INF101 Programação I | Seg 08:00-10:00 | Ana Lima | Sala 1',
        'INF102 Redes | Ter 08:00-10:00 | Rui Dias | Sala 2',
      ]);
      expect(keysOf(result).sort()).toEqual(
        ['code', 'name', 'room', 'teacher', 'times'].map(role => `column.${role}`),
      );
    },
  );

  it('that has a rival as likely is asked about', async () => {
    const result = await imported(['Asignatura;Materia afín;horario', 'Suelos;Geología;24M12']);
    expect([result.semester.disciplines[0].title, keysOf(result)]).toEqual([
      'Suelos',
      ['column.name'],
    ]);
  });

  it('of times that is not read is asked about', async () => {
    const result = await imported(['codigo;horario;sugestão', 'A1;24M12;35M12']);
    expect([result.hours, keysOf(result)]).toEqual([['24M12'], ['column.times2']]);
  });

  it('that may hold times stops an offer from passing for one with none', async () => {
    const { plan, codes } = await imported(['codigo;ch;Quando', 'A1;60;bloco azul']);
    expect([plan.files, codes[0]]).toEqual([[], 'import/question']);
  });

  it("of a day's hours that cannot be read is reported, and not taken for no times", async () => {
    const { plan, codes } = await imported(['codigo;Lunes;Martes', 'A1;de once a una;']);
    expect([plan.files, codes]).toEqual([[], ['import/time']]);
  });

  it('of semesters may have numerals and words', async () => {
    const cells = ['II', '2º sem.', '3º Período Letivo', 'Quarto', 'algum'];
    const result = await imported([
      'curso,periodo,codigo,horario',
      ...cells.map((cell, at) => `CC,${cell},A${at},${at + 2}M12`),
    ]);
    expect(result.semester.disciplines.map(({ turma }) => turma.id)).toEqual([
      'CC-2',
      'CC-2',
      'CC-3',
      'CC-4',
      'CC-OPT',
    ]);
    expect(result.codes).toContain('import/semester');
  });
});

describe('dates', () => {
  const WHOLE = { from: '2026-03-02', to: '2026-07-03' };
  it.each([
    ['data_inicio,data_fim', '02/03/2026,03/07/2026', '04/05/2026,', 'weeks 10-18'],
    ['inicio,fim', '02.03.2026,03.07.2026', '02.03.2026,30.04.2026', 'weeks 1-9'],
    ['data_inicio,data_fim', '02/03/26,03/07/26', ',30/04/26', 'weeks 1-9'],
    ['Start Date,End Date', '3/2/2026,7/3/2026', '3/2/2026,4/30/2026', 'weeks 1-9'],
    ['inicio,fim', '2-mar-2026,3-jul-2026', '2026-03-02 00:00:00,2026-04-30T00:00:00', 'weeks 1-9'],
  ])('are read under %s from %s and %s', async (header, first, second, weeks) => {
    const result = await imported([
      `codigo,horario,${header}`,
      `A1,24M12,${first}`,
      `B1,35M12,${second}`,
    ]);
    expect(result.semester.calendar).toMatchObject(WHOLE);
    expect(result.lines.find(line => line.includes('B1'))).toContain(weeks);
  });

  it('count from 1904 in a workbook that says so', async () => {
    const rows = [
      'codigo|horario|data_inicio|data_fim',
      'A1|24M12|<c><v>44621</v></c>|<c><v>44744</v></c>',
    ];
    const bytes = xlsxOf({ Dados: { rows } }, { calculation: '<workbookPr date1904="1"/>' });
    expect((await imported(bytes)).semester.calendar).toMatchObject(WHOLE);
  });

  it('of single lessons become weeks', async () => {
    const result = await imported([
      'codigo;turma;inicio;fim;data da aula;sala',
      ...['06/03/2026', '20/03/2026', '24/03/2026'].map(date => `I1;A;11:00;12:30;${date};L1`),
      ...['13/03/2026', '27/03/2026'].map(date => `I1;B;11:00;12:30;${date};L1`),
    ]);
    expect([classesOf(result), result.semester.relations, result.errors]).toEqual([
      [
        'I1 I1 | Ter 11:00-12:30 (4), Sex 11:00-12:30 (1, 3) | L1',
        'I1 I1 | Sex 11:00-12:30 (2, 4) | L1',
      ],
      [],
      [],
    ]);
  });

  it('may be fortnights', async () => {
    const result = await imported([
      'codigo;professor;sala;horario',
      'B1;Ana;L1;Ter 08:00-10:00, quinzenal I',
      'B2;Ana;L1;"Ter 08:00-10:00, quinzenal II; Qua 08:00-10:00, semanal"',
    ]);
    expect([classesOf(result), result.semester.relations, result.errors]).toEqual([
      [
        'B1 B1 | Ter 08:00-10:00 (odd) | Ana | L1',
        'B2 B2 | Ter 08:00-10:00 (even), Qua 08:00-10:00 | Ana | L1',
      ],
      [],
      [],
    ]);
  });
});

describe('a list', () => {
  it('of starts alone has lessons of one length, and shows their clash', async () => {
    const result = await imported([
      'codigo;professor;horario',
      'D1;Ana;Ter 19:00',
      'D2;Ana;Ter 19:20',
      'D3;Bia;Ter 21:00',
    ]);
    expect(classesOf(result).map(line => line.split(' | ')[1])).toEqual([
      'Ter 19:00-20:40',
      'Ter 19:20-21:00',
      'Ter 21:00-22:40',
    ]);
    expect(result.codes).toEqual(['import/assumed', 'import/double-booked']);
  });

  it("may have a spreadsheet's own times", async () => {
    const bytes = await workbook({
      Dados: [
        ['codigo', 'dia', 'hora'],
        ['A1', 'Seg', 1 / 3],
        ['B1', 'Ter', 10 / 24],
      ],
    });
    expect(classesOf(await imported(bytes))).toEqual([
      'A1 A1 | Seg 08:00-10:00',
      'B1 B1 | Ter 10:00-12:00',
    ]);
  });

  it('may go on in a later table of a page, but not in its legend', async () => {
    const page = `<table><tr><th>codigo<th>nome<th>horario<th colspan=2>Ações<tr><td>A1<td>Alfa<td>2M12<td>ver<td></table>
      <table><tr><td>B1<td>Beta<td>3M12</table><table><tr><td>Legenda<td>M é manhã</table>`;
    expect((await imported([page])).hours).toEqual(['2M12', '3M12']);
  });

  it('makes a lab a part of its code', async () => {
    const result = await imported([
      'codigo;turma;tipo_aula;curso;periodo;horario',
      'H1;T1;Teórica;QUI;1;2M12',
      'H1;P1;Prática;QUI;1;3M12',
      'H2;A;Teórica;QUI;1;4M12',
      'H2;A;Prática;QUI;1;5M12',
      'H3;A;Prática;QUI;1;6M12',
    ]);
    expect(result.semester.disciplines.map(({ part }) => part)).toEqual([
      undefined,
      'lab',
      undefined,
      undefined,
    ]);
  });

  it.each([
    [['CIV;1;J1;100;S1;24M12;20', 'MEC;1;J1;200;S1;24M12;30']],
    [['CIV, MEC;1;J1;100;S1;24M12;50']],
  ])('has one class for two courses in %j', async rows => {
    const { semester } = await imported(['curso;periodo;codigo;turma;sala;horario;vagas', ...rows]);
    expect(semester.disciplines).toMatchObject([
      { size: 50, requiredFor: [{ id: 'CIV-1' }, { id: 'MEC-1' }] },
    ]);
  });

  it('may say things once, in headings and in first rows', async () => {
    const result = await imported([
      '1º período;;',
      'codigo;professor;horario',
      'A1;Ana;Seg 08:00-10:00',
      ';;Qua 08:00-10:00',
      '2º Período;;',
      'B1;Rui;Seg 08:00-10:00',
      'Optativas;;',
      'C1;Rui;Ter 08:00-10:00',
    ]);
    expect(classesOf(result)[0]).toBe('A1 A1 | Seg 08:00-10:00, Qua 08:00-10:00 | Ana');
    expect(result.semester.disciplines.map(({ turma }) => turma.id)).toEqual([
      'CURSO-1',
      'CURSO-2',
      'CURSO-OPT',
    ]);
  });

  it.each(['Turma', 'Código'])(
    "may be SIGAA's page, with a heading over each subject's %s",
    async label => {
      const table = (heading, times) =>
        `<table><tr><td colspan=3>${heading}<tr><th>${label}<th>Docente<th>Horário<tr><td>01<td>Ana Lima<td>${times}</table>`;
      const result = await imported([
        table('MAT101 - CÁLCULO', '2M12') + table('FIL.X - ÉTICA', '3M12'),
      ]);
      expect(classesOf(result)).toEqual([
        'MAT101 Cálculo | Seg 08:00-10:00 | Ana Lima',
        'FIL.X Ética | Ter 08:00-10:00 | Ana Lima',
      ]);
    },
  );

  it('may write a zero for no time, but not a time at midnight', async () => {
    const { hours, plan } = await imported([
      'codigo;Days;Start;End',
      'A1;M;8:00;10:00',
      'B1;W;8:00;10:00',
      'C1;0;TBA;0',
      'D1;F;00:01;00:02',
    ]);
    expect([hours.map(Boolean), plan.rows.skipped.map(({ row }) => row)]).toEqual([
      [true, true, false],
      [5],
    ]);
  });

  it('in English has a whole week in M-F, which is asked about', async () => {
    const result = await imported(['codigo;Time', 'A1;M-F 9am-12pm']);
    expect([result.semester.disciplines[0].lessons, keysOf(result)]).toEqual([5, ['day-range']]);
  });

  it('may number its lessons, which is asked about', async () => {
    const result = await imported(['codigo;horario', 'A1;SEG01, SEG02', 'B1;TER07, TER08']);
    expect([result.hours, keysOf(result)]).toEqual([['2M12', '3T12'], ['numbers']]);
  });

  it('keeps the times of a class whose room is yet to be decided', async () => {
    const { hours, codes } = await imported(['codigo;horario', 'A1;24M12, sala a definir']);
    expect([hours, codes]).toEqual([['24M12'], ['import/time-remark']]);
  });

  it('may leave out a day that is as above', async () => {
    const result = await imported([
      'codigo;turma;dia;hora',
      'A1;T01;SEG;08:00-09:00',
      ';;;14:00-15:00',
      ';T02;TER;08:00-09:00',
    ]);
    expect(classesOf(result)).toEqual([
      'A1 A1 | Seg 08:00-09:00, Seg 14:00-15:00',
      'A1 A1 | Ter 08:00-09:00',
    ]);
  });

  it("may be FET's, with a row for each hour", async () => {
    const result = await imported([
      '"Activity Id","Day","Hour","Students Sets","Subject","Teachers","Activity Tags","Room","Comments"',
      '"1","Monday","08:00","1A+1B","Logic","Ann+Bo","","R1",""',
      '"1","Monday","09:00","1A+1B","Logic","Ann+Bo","","R1",""',
      '"2","Friday","10:00","1A","Ethics","Ann","","",""',
    ]);
    expect(classesOf(result)).toEqual([
      'LOG Logic | Seg 08:00-10:00 | Ann, Bo | R1',
      'ETH Ethics | Sex 10:00-11:00 | Ann',
    ]);
    expect([result.semester.disciplines[0].requiredFor.map(({ id }) => id), result.errors]).toEqual(
      [['T1A', 'T1B'], []],
    );
  });
});

describe('an offer with no times', () => {
  const lessonsOf = ({ lines }) =>
    lines.flatMap(line => /lessons .*?(?= teacher|$)/.exec(line) ?? []);
  it.each([
    ['ch', ['60', '90', '30h'], ['lessons 2', 'lessons 3', 'lessons 1']],
    ['Carga horária', ['64', '96'], ['lessons 2', 'lessons 3']],
    ['créditos', ['4', '6'], ['lessons 2', 'lessons 3']],
    ['obs', [''], ['lessons 2']],
  ])('gets its lessons from %s', async (header, cells, expected) => {
    const result = await imported([
      `codigo;curso;periodo;${header}`,
      ...cells.map((cell, at) => `K${at};CC;1;${cell}`),
    ]);
    expect([lessonsOf(result), result.plan.timetable]).toEqual([expected, undefined]);
    expect(result.plan.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  it('for some classes has those placed later, but for those that never meet', async () => {
    const result = await imported([
      'codigo;nome;ch;horario',
      'K1;Redes;60;24M12',
      'K2;Cálculo;60;',
      'K3;Estágio;60;',
    ]);
    expect(lessonsOf(result)).toEqual(['lessons 2', 'lessons 2', 'lessons 0']);
    expect(result.textOf('2026.1.imported.timetable.pahd')).toContain('TODO: CURSO-OPT.CAL at');
  });
});

describe('a grid', () => {
  const EXPECTED = [
    'GEO101 Rochas | Seg 08:00-10:00, Ter 10:00-12:00 | Ana Lima | Sala 1',
    'GEO102 Mapas | Ter 08:00-10:00 | Bia Melo',
  ];
  const [ROCKS, MAPS] = ['GEO101 Rochas (Ana Lima) Sala 1', 'GEO102 - Mapas - Profa. Bia Melo'];
  it.each([
    [
      'of days by hours',
      [
        'Horário;Segunda;Terça',
        `08:00-10:00;${ROCKS};${MAPS}`,
        'Intervalo;;',
        `10:00-12:00;;${ROCKS}`,
      ],
    ],
    ['of hours by days', [';8h-10h;10h-12h', `Seg;${ROCKS};`, `Ter;${MAPS};${ROCKS}`]],
    [
      'with a line for each detail',
      [
        'Início;Fim;2ª;3ª',
        '08:00;10:00;GEO101 Rochas;GEO102 Mapas',
        ';;Ana Lima;Bia Melo',
        ';;Sala 1;',
        `10:00;12:00;;${ROCKS}`,
      ],
    ],
  ])('may be %s', async (_, rows) => {
    const result = await imported(rows);
    expect([classesOf(result), result.errors, result.plan.rows.skipped]).toEqual([
      EXPECTED,
      [],
      [],
    ]);
  });

  it('may have two classes in a cell, and a date beside each day', async () => {
    const result = await imported([
      'Horário;Segunda dia 20;Terça (21/03)',
      '08:00-10:00;"GEO101\nGEO102";GEO101 (LAB12)',
    ]);
    expect(classesOf(result).map(line => line.split(' | ').slice(0, 2).join())).toEqual([
      'GEO101 GEO101,Seg 08:00-10:00, Ter 08:00-10:00',
      'GEO102 GEO102,Seg 08:00-10:00',
    ]);
  });

  it.each([
    ['SALA DE AULA - 60 lugares - SALA 108', 'SOL Solos | Seg 08:00-10:00 | SALA 108'],
    ['Profa. Ana Lima', 'SOL Solos | Seg 08:00-10:00 | Ana Lima'],
  ])('may be that of %s', async (title, expected) => {
    const result = await imported([`${title};;`, ';Segunda;Terça', '08:00-10:00;Solos;']);
    expect(classesOf(result)).toEqual([expected]);
  });

  it.each([
    [{}, 'RELATORIO'],
    [{ 'grid-title': 'no' }, 'T-1'],
  ])('that is alone, given %j, is of the turma %s', async (answers, id) => {
    const result = await imported(
      ['Relatório;;', ';Segunda;Terça', '08:00-10:00;Solos;'],
      {},
      { answers },
    );
    expect([result.semester.turmas[0].id, keysOf(result)]).toEqual([id, ['grid-title']]);
  });

  it('for each turma may be under a title, or on a sheet of its own', async () => {
    const grid = code => [
      ['Horário', 'Segunda', 'Terça'],
      ['08:00-10:00', `${code} Solos`, `${code} Solos`],
    ];
    const stacked = await imported(
      [['1º período'], ...grid('GEO101'), ['3º período'], ...grid('GEO301')].map(cells =>
        cells.join(';'),
      ),
    );
    const sheets = await imported(
      await workbook({ '1º período': grid('GEO101'), '3º período': grid('GEO301') }),
    );
    for (const { semester } of [stacked, sheets])
      expect(
        semester.disciplines.map(({ code, turma, lessons }) => [code, turma.id, lessons]),
      ).toEqual([
        ['GEO101', 'CURSO-1', 2],
        ['GEO301', 'CURSO-3', 2],
      ]);
  });
});

describe('what stands beside a value', () => {
  it.each([
    ['(GEO101) Solos', 'Seg 18:30-20:10', 'Ana Lima'],
    ['[GEO101] Solos', 'Seg 18:30-20:10 2', 'Ana Lima(T+P)'],
    ['GEO101 Solos', 'Seg 7 18:30-20:10', 'Ana Lima'],
    ['GEO101 Solos', 'Seg 18:30-20:10 2', 'Ana Lima (Responsável)'],
    ['GEO101 Solos', 'Seg 18:30-20:10', 'Ana Lima - Ministrante de 10/03/2026 a 19/07/2026'],
  ])('is no part of it: %s, %s, %s', async (...cells) => {
    const result = await imported(['Disciplina;Horário;Professor', cells.join(';')]);
    expect(classesOf(result)).toEqual(['GEO101 Solos | Seg 18:30-20:10 | Ana Lima']);
  });

  it('is refused if it is a number that might be an hour, or anything else', async () => {
    const result = await imported(['Disciplina;Horário', 'GEO101 Solos;Seg 18:30-20:10 7']);
    expect([result.semester, result.codes]).toEqual([undefined, ['import/time']]);
  });

  it("tells the year's half from the course's semester", async () => {
    const result = await imported([
      'year;semester;expectedSemester;subject;time;secao',
      '2026;1;3;GEO301 Solos;Seg 08:00-10:00;A',
      '2026;1;3;GEO301 Solos;Ter 08:00-10:00;B',
    ]);
    expect(result.semester.disciplines.map(({ id }) => id)).toEqual([
      'CURSO-3.SOL-A',
      'CURSO-3.SOL-B',
    ]);
  });

  it('names the subject of each table of a page, with no heading element', async () => {
    const tableOf = (title, times) => `<div><a><span>${title}</span></a></div><table>
      <tr><td>Turma<td>Docente<td>Horários<tr><td>01<td>Ana Lima<td>${times}</table>`;
    const result = await imported([
      tableOf('GEO101 - Solos', 'Seg 08:00-10:00'),
      tableOf('GEO102 - &Aacute;guas', 'Ter 08:00-10:00'),
    ]);
    expect(classesOf(result)).toEqual([
      'GEO101 Solos | Seg 08:00-10:00 | Ana Lima',
      'GEO102 Águas | Ter 08:00-10:00 | Ana Lima',
    ]);
  });
});

describe('a column that could be two things', () => {
  it('"curso" names the discipline where no other column does', async () => {
    const result = await imported(['Curso;Día;Hora', 'GEO101 Suelos;Lunes;08:00-10:00']);
    expect(classesOf(result)).toEqual(['GEO101 Suelos | Seg 08:00-10:00']);
  });

  it('pairs each day with its own hours, though a later column looks more like hours', async () => {
    const result = await imported([
      'Sigla;Dia1;Hr1;Dia2;Hr2',
      'GEO101;Lun;08:00-10:00;Mie;10:00-12:00',
      'GEO102;Mar;08:00-10:00;;',
      'GEO103;Jue;08:00-10:00;;',
      'GEO104;Vie;08:00;;',
    ]);
    expect(classesOf(result)[0]).toBe('GEO101 GEO101 | Seg 08:00-10:00, Qua 10:00-12:00');
  });

  it('is no section if it names parts, and no semester if it names seasons', async () => {
    const result = await imported([
      'Code;Class Code;Term;Times',
      'GEO101;Laboratory;Spring;Mon 08:00-10:00',
      'GEO101;Lecture;Spring;Tue 08:00-10:00',
    ]);
    expect(result.semester.disciplines.map(({ part }) => Boolean(part))).toContain(true);
    expect(result.codes).not.toContain('import/semester');
  });
});
