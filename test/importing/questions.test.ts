// What is ambiguous is asked, previewed, and remembered.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { classesOf, imported } from '../support/importing.js';
import { csv } from '../support/semesters.js';
import { workbook } from '../support/workbooks.js';

const read = path => readFileSync(path, 'utf8');
const codesOf = ({ json }) => json.diagnostics.map(({ code }) => code);
const SHEET = csv(
  'codigo;depto;Quem;horario',
  'A1;7;ana;Seg-Qua 08:00-10:00',
  'B1;8;rui;Sex 08:00-10:00',
  'C1;7;ana;nunca',
  'D1;7;ana;Sex 10:00-12:00',
);
const importing = (path, ...flags) => pahd(['import', 'o.csv', '--json', ...flags], path());

it('previews the columns, the classes, the week, the skipped rows and the questions, and writes nothing', () => {
  const path = folderWith({ 'o.csv': SHEET });
  const { stdout } = pahd(['import', 'o.csv', '--semester', '2026.1', '--preview'], path());
  expect(stdout).toMatch(/horario +Times \[times\]/);
  expect(stdout).toMatch(/2 +A1 .* Seg 08:00-10:00, Qua 08:00-10:00/);
  expect(stdout).toMatch(/08:00-10:00 +1 +1 +1\n/);
  expect(stdout).toContain('4: "nunca" is not a time');
  expect(stdout).toMatch(
    /--answer day-range=two-days .* \(proposed\)\n +--answer day-range=range +Seg .* Ter .* Qua/,
  );
  expect([stdout.includes('Would write 2026.1.pahd'), readdirSync(path())]).toEqual([
    true,
    ['o.csv'],
  ]);
});

it('warns of an answer that it assumes, and keeps none that was not given', () => {
  const path = folderWith({ 'o.csv': SHEET });
  const { json } = importing(path, '--semester', '2026.1');
  expect(json.diagnostics).toContainEqual(
    expect.objectContaining({
      code: 'import/assumed',
      line: 2,
      message: expect.stringContaining('--answer day-range=range'),
    }),
  );
  expect(json.files).not.toContain('import-answers.txt');
});

it("keeps the answers, so that the next term's sheet raises no question", () => {
  const path = folderWith({ 'o.csv': SHEET.replace(/C1.*\n/, '') });
  importing(
    path,
    '--semester',
    '2026.1',
    '--answer',
    'day-range=range',
    '--column',
    'teacher=Quem',
    '--where',
    'depto=7',
  );
  expect(read(path('import-answers.txt'))).toMatch(
    /^#.*\nday-range = range\ncolumn.teacher = Quem\nwhere.depto = 7\n$/,
  );
  const next = importing(path, '--semester', '2026.2');
  expect([next.status, codesOf(next), next.json.files]).toEqual([
    0,
    [],
    ['2026.2.pahd', '2026.2.imported.timetable.pahd'],
  ]);
  expect(read(path('2026.2.pahd')).replaceAll('2026.2', '2026.1')).toBe(read(path('2026.1.pahd')));
});

it('passes over kept answers that do not suit a sheet, and keeps their lines', async () => {
  const kept = '# ours\ncolumn.teacher = Quem\nwhere.depto = 9\nday-range = sometimes\nwhat\n';
  const result = await imported(
    ['codigo;depto;horario', 'A1;7;Seg-Qua 8h-10h'],
    { 'import-answers.txt': kept },
    { answers: { 'day-range': 'range' } },
  );
  expect([result.semester.disciplines[0].lessons, result.codes]).toEqual([
    3,
    ['import/kept-answer'],
  ]);
  expect(result.textOf('import-answers.txt')).toBe(kept.replace('sometimes', 'range'));
});

it.each([
  ['an answer is wrong', SHEET, ['--answer', 'day-range=three'], 'import/answer'],
  ['two columns are rivals', csv('cod;codigo;horario', '1;A1;2M12'), [], 'import/question'],
  ['no time can be read', csv('codigo;horario', 'A1;cedo', 'B1;'), [], 'import/question'],
])('writes nothing where %s', (_, sheet, flags, code) => {
  const path = folderWith({ 'o.csv': sheet });
  const result = importing(path, ...flags);
  expect([result.status, codesOf(result)[0], readdirSync(path())]).toEqual([1, code, ['o.csv']]);
});

it('asks which sheet of a workbook, by the flag that names it', async () => {
  const list = code => [
    ['codigo', 'horario'],
    [code, '2M12'],
  ];
  const bytes = await workbook({ Centro: list('A1'), Norte: list('B1') });
  const { plan } = await imported(bytes);
  expect([plan.files, plan.diagnostics[0].message]).toEqual([
    [],
    expect.stringContaining('--sheet Centro or --sheet Norte'),
  ]);
  expect(classesOf(await imported(bytes, {}, { answers: { sheet: 'Norte' } }))).toEqual([
    'B1 B1 | Seg 08:00-10:00',
  ]);
});

it('proposes the latest regular term of several', () => {
  const path = folderWith({
    'o.csv': csv('Term,codigo,horario', '25/FA,A1,2M12', '26/SP,B1,3M12', '26/SU,C1,4M12'),
  });
  const { json } = importing(path);
  expect([json.files, json.rows.used, json.diagnostics[0].message]).toEqual([
    expect.arrayContaining(['2026.1.pahd']),
    1,
    expect.stringContaining('--semester 2025.2'),
  ]);
});

it.each([
  [['Lab 1', 'LAB-01'], {}, 1],
  [['Lab 1', 'LAB-01'], { 'room.lab-1': 'several' }, 2],
  [['C12', 'C12 - Anexo', 'Anexo C12'], {}, 1],
  [['Sala 1', 'Lab 1', 'Lab 1 B'], {}, 3],
  [['Bloco 1 sala 2', 'Bloco 2 sala 1'], {}, 2],
])('takes %j, given %j, for %i rooms', async (names, answers, count) => {
  const result = await imported(
    ['codigo;sala;horario', ...names.map((name, at) => `A${at};${name};${at + 2}M12`)],
    {},
    { answers },
  );
  expect(result.semester.rooms).toHaveLength(count);
  expect(result.codes.includes('import/assumed')).toBe(count === 1);
});

describe("a second department's sheet", () => {
  const HEADER = 'codigo;curso;periodo;professor;sala;horario';
  const joined = (...rows) => {
    const path = folderWith({
      'a.csv': csv(HEADER, 'MA1;MAT;1;Ana Lima;R1;Seg 08:00-10:00'),
      'o.csv': csv(HEADER, ...rows),
    });
    pahd(['import', 'a.csv', '--semester', '2026.1'], path());
    const result = importing(path, '--semester', '2026.1');
    const scored = pahd(['score', '2026.1.imported.timetable.pahd', '--json'], path());
    return { result, scored, path, timetable: read(path('2026.1.imported.timetable.pahd')) };
  };

  it('joins the semester, its turmas and its week', () => {
    const { result, scored, timetable } = joined(
      'CS1;CC;1;Bia Melo;R2;Sáb 19:00-21:00',
      'CS2;MAT;1;ANA LIMA;R1;Ter 08:00-10:00',
    );
    expect([result.status, scored.status, scored.json.violations]).toEqual([0, 0, []]);
    expect(timetable).toContain(
      'MAT-1.MA1 at Seg 08:00 in R1\n  CC-1.CS1 at Sáb 19:00 in R2\n  MAT-1.CS2 at Ter 08:00 in R1\n}',
    );
  });

  it('is told where it clashes with the first, and what the semester had', () => {
    const { result, scored } = joined(
      'CS1;CC;1;Ana Lima;R1;Seg 08:00-10:00',
      'CS2;CC;1;;;Ter 08:00-10:00',
      'MA1;MAT;1;;;Seg 08:00-10:00',
    );
    expect(codesOf(result)).toEqual(
      expect.arrayContaining(['import/double-booked', 'import/already-there']),
    );
    expect(scored.json.violations).toEqual([]);
  });

  it('is not added twice', () => {
    const { path, timetable } = joined('CS1;CC;1;Bia Melo;R2;Ter 08:00-10:00');
    expect([
      codesOf(importing(path, '--semester', '2026.1')),
      read(path('2026.1.imported.timetable.pahd')),
    ]).toEqual([['file/would-overwrite'], timetable]);
  });
});
