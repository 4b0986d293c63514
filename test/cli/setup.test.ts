import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';
import { CAMPUS, csv } from '../support/semesters.js';
import { workbook } from '../support/workbooks.js';

const HEADER = 'ofertada_por,nome,compartilha1,disjunto1,compartilha2,disjunto2,tipo_slot';
const read = path => readFileSync(path, 'utf8');
const codesOf = ({ json }) => json.diagnostics.map(({ code, line }) => `${code}:${line}`);

describe('init', () => {
  it('starts a semester that passes check, and keeps the data folder out of git', () => {
    const path = folderWith({ '.gitignore': 'mine' });
    expect(pahd(['init', '--semester', '2026/1', '--json'], path())).toMatchObject({
      status: 0,
      json: { files: ['.gitignore', 'campus.pahd', '2026.1.pahd'] },
    });
    expect(pahd(['check', '2026.1.pahd'], path()).stdout).toBe('No problems found.\n');
    expect([read(path('.gitignore')), existsSync(path('data'))]).toEqual([
      expect.stringMatching(/^mine\n.*\ndata\/\n$/s),
      true,
    ]);
    expect(pahd(['init', '--semester', '2026.2', '--json'], path()).json.files).toEqual([
      '2026.2.pahd',
    ]);
    expect(pahd(['init', '--semester', '2026.1', '--json'], path())).toMatchObject({
      status: 1,
      json: { files: [] },
    });
  });

  it("does not carry last term's dates forward", () => {
    const calendar =
      'calendar { from 2016-08-15 to 2016-12-16 holidays 2016-09-07 zone "America/Fortaleza" }';
    const path = folderWith({
      '2016.2.pahd': `${CAMPUS} ${calendar} turma T course CC semester 1 { discipline X }`,
    });
    pahd(['init', '--from', '2016.2.pahd'], path());
    expect(read(path('2017.1.pahd'))).toContain(
      '{ /* TODO: from 2016-08-15 to 2016-12-16 */ /* TODO: holidays 2016-09-07 */ zone "America/Fortaleza" }',
    );
    expect(pahd(['check', '2017.1.pahd'], path()).status).toBe(0);
  });

  it('carries every file of a semester forward, and shares the campus and the tables', () => {
    const path = folderWith({
      'campus.pahd': CAMPUS.replace('semester 2016.2', ''),
      'e.csv': csv('mat,cod,periodo,resultado'),
      '2016.2/main.pahd':
        'import "../campus.pahd" import "cc.pahd"\nsemester 2016.2 // ours\nhistory { enrolments "../e.csv" reference 2015.1 }\n',
      '2016.2/cc.pahd':
        'import "main.pahd"\nturma T course CC semester 1 { discipline X }\ntimetable old { T.X at A }',
    });
    expect(pahd(['init', '--from', '2016.2/cc.pahd'], path()).status).toBe(0);
    expect(read(path('2017.1/main.pahd'))).toBe(
      'import "../campus.pahd" import "cc.pahd"\nsemester 2017.1 // ours\nhistory { enrolments "../e.csv" reference 2015.2 }\n',
    );
    expect(read(path('2017.1/cc.pahd'))).toBe(
      'import "main.pahd"\nturma T course CC semester 1 { discipline X }\n',
    );
    expect(
      pahd(['init', '2016.2', '--from', '2016.2/main.pahd', '--semester', '2018.1'], path()).status,
    ).toBe(0);
    expect(read(path('2016.2/2018.1-cc.pahd'))).toContain('import "2018.1-main.pahd"');
    expect(pahd(['check', '2017.1/cc.pahd', '2016.2/2018.1-main.pahd'], path()).status).toBe(0);
  });
});

describe('import', () => {
  it("turns the simulated campus's sheet and tables into a semester with the same costs", () => {
    const path = folderWith();
    cpSync(fromRoot('examples/campus-78/data'), path('data'), { recursive: true });
    pahd(['init', '--semester', '2016.2'], path());
    expect(pahd(['import', 'data/oferta.csv', '--json'], path())).toMatchObject({
      status: 0,
      json: { diagnostics: [] },
    });
    const costs = file =>
      pahd(['costs', file, '--json']).json.pairs.map(({ students, cost }) => [students, cost]);
    expect(costs(path('2016.2.pahd'))).toEqual(costs('examples/campus-78/2016.2.pahd'));
  });

  it('finds codes by name in the catalogue or the history, and marks the rest', () => {
    const path = folderWith({
      'oferta-2016.2.csv': csv(
        HEADER,
        'CC-1,CALCULO  I,si 2,1,ES-3,0,Manhã 2 aulas',
        'cc-1,ÉTICA,NULL,0,NULL,0,TARDE 1 aula',
        'CC-1,"A ""NOVA""",CC-1,1,,,manha 3 aulas',
        'CC-1,LIBRAS,,,,,Manhã 1 aula',
        'CC-1,Libras,,,,,Manhã 1 aula',
      ),
      'catalogo.csv': csv('cod,nome', '0123,Cálculo I', 'L1,Libras', 'L2,LIBRAS'),
      'notas.csv': csv(
        'mat,codigo,nome_disciplina,periodo,resultado',
        '1,ETI1,Etica,2015.2,APROVADO',
      ),
    });
    const result = pahd(['import', 'oferta-2016.2.csv', '--json'], path());
    expect([result.status, codesOf(result)]).toEqual([
      0,
      [
        'import/repeated-row:6',
        'import/no-code:4',
        'import/no-code:5',
        'history/inferred-courses:5',
        'history/no-prerequisites:5',
      ],
    ]);
    expect(read(path('2016.2.pahd'))).toContain(`turma CC-1 course CC semester 1 {
  discipline CAL1 "Calculo I" code "0123" lessons 2 required for SI-2 optional for ES-3
  discipline ETI "Ética" code ETI1 lessons 1 shift Tarde
  discipline NOV "A \\"Nova\\"" lessons 3 // TODO: no code was found for this name
  discipline LIB "Libras" lessons 1 // TODO: the code could be L1 or L2
}`);
    expect(read(path('.gitignore'))).toContain('/notas.csv\n');
    expect(pahd(['check', '2016.2.pahd'], path()).status).toBe(0);
  });

  it('writes nothing from a sheet with no sound row, and names each row', () => {
    const path = folderWith({
      'o.csv': csv(HEADER, 'CC,Um,,,,,Manhã 2 aulas', 'CC-1,Dois,,,,,Madrugada 2 aulas'),
    });
    const result = pahd(['import', 'o.csv', '--json'], path());
    expect([result.status, codesOf(result), readdirSync(path())]).toEqual([
      1,
      ['import/turma:2', 'import/kind:3'],
      ['o.csv'],
    ]);
  });

  it('never replaces an offer', () => {
    const text = `${CAMPUS} turma T course CC semester 1 { discipline UM "Um" }`;
    const path = folderWith({
      'o.csv': csv(HEADER, 'CC-1,Um,,,,,Manhã 2 aulas'),
      '2016.2.pahd': text,
    });
    expect([
      codesOf(pahd(['import', 'o.csv', '--json'], path())),
      read(path('2016.2.pahd')),
    ]).toEqual([['file/would-overwrite:1'], text]);
  });

  it('makes a semester and its timetable from a workbook of times, with a column named by hand', async () => {
    const path = folderWith({
      'o.xlsx': await workbook({
        Capa: [['x']],
        Aulas: [
          ['Turma', 'Código', 'Disciplina', 'Quando'],
          ['CC-1', 'K1', 'Um', '23M12'],
          ['CC-1', 'K2', 'Dois', 'QUA 13:30-15:30'],
        ],
      }),
    });
    expect(
      pahd(
        ['import', 'o.xlsx', '--column', 'times=Quando', '--out', 'new', '--semester', '2016.2'],
        path(),
      ).status,
    ).toBe(0);
    expect(read(path('new/2016.2.imported.timetable.pahd'))).toBe(
      'import "2016.2.pahd"\n\ntimetable imported {\n  CC-1.UM at A\n  CC-1.DOI at Qua 13:30\n}\n',
    );
    expect(pahd(['score', 'new/2016.2.imported.timetable.pahd'], path()).status).toBe(0);
  });

  it('imports a timetable for a semester that exists, and reports what it cannot place', () => {
    const path = folderWith({
      'a.pahd': `import "campus.pahd" course CC shift Manhã
        turma CC-1 course CC semester 1 { discipline X "Cálculo" code K1 discipline Y code K2 discipline Z code K3 }
        turma CC-2 course CC semester 2 { discipline X "Cálculo" code K1 }`,
      't.csv': csv(
        'turma,disciplina,horario',
        'CC-1,CALCULO,2M12',
        'CC-1,CALCULO,3M12',
        '01,K2,56M34',
        '01,K3,2M34',
        '01,K3,7M12',
        '01,Cálculo,23M12',
        '01,Outra,23M12',
      ),
    });
    pahd(['init'], path());
    const result = pahd(['import', 't.csv', '--out', 'a.pahd', '--json'], path());
    expect([result.status, codesOf(result)]).toEqual([
      1,
      ['import/outside-week:6', 'import/ambiguous-discipline:7', 'import/unknown-discipline:8'],
    ]);
    expect(read(path('a.imported.timetable.pahd'))).toContain(
      '  CC-1.X at A\n  CC-1.Y at E\n  // TODO: CC-1.Z at …\n',
    );
  });
});
