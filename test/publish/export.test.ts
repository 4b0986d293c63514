import { strFromU8, unzipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, it } from 'vitest';

import { range } from '../../src/model/common/collections.js';
import { campusText } from '../../src/pipeline/setup/texts.js';
import { sigaaCode } from '../../src/publish/sigaa.js';
import { pahd } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { readTimes } from '../support/importing.js';
import { randomSource } from '../support/random/semester.js';
import { CAMPUS, csv, projectFrom } from '../support/semesters.js';

const HOSTILE = '=1+1; <script>"x"</script>';
const TERM = ['--from', '04/03/2026', '--to', '2026-03-17'];

function exported(out, ...flags) {
  const path = folderWith({
    'd.csv': csv('mat,cod', '777001,0110', '777001,Y'),
    'a.pahd': `${CAMPUS} demand "d.csv" teacher ana "Ana Lima" room S1 "Sala 1" room S2
      turma T course CC semester 1 { discipline X "Cálculo" code 0110 teacher ana optional for U discipline Y ${JSON.stringify(HOSTILE)} lessons 3 }
      turma U course SI semester 1 { }`,
    'a.timetable.pahd':
      'import "a.pahd" timetable t { T.X at A in S1 T.Y at Ter 10:00, Qua 10:00, Qui 08:00 in S2 }',
  });
  return {
    ...pahd(['export', 'a.timetable.pahd', '--out', out, '--json', ...flags], path()),
    path,
    read: (name = out) => readFileSync(path(name), 'utf8'),
  };
}

it("writes a page that loads nothing, in which users' text is text", () => {
  const page = exported('a.html').read();
  expect(page).toContain('&lt;script>');
  expect(page).not.toMatch(/<script|src=|https?:|777001/);
  expect(page.match(/<caption>.*?</g)).toHaveLength(5);
});

it('writes a CSV for Brazilian Excel, with SIGAA codes and no formula', () => {
  const text = exported('a.csv').read();
  expect(text).toMatch(/^\uFEFFTurma;.*\r\n/);
  expect(Papa.parse(text.trim(), { delimiter: ';' }).data.slice(1)).toEqual([
    [
      'T',
      'X',
      '0110',
      'Cálculo',
      '2',
      '23M12',
      'Seg 08:00-10:00, Ter 08:00-10:00',
      'Ana Lima',
      'Sala 1',
      'U',
    ],
    [
      'T',
      'Y',
      'Y',
      `'${HOSTILE}`,
      '3',
      '34M34 5M12',
      'Ter 10:00-12:00, Qua 10:00-12:00, Qui 08:00-10:00',
      '',
      'S2',
      '',
    ],
  ]);
});

it('writes SIGAA codes that read back as the same times', async () => {
  const {
    semester: { week },
  } = await projectFrom(
    `${campusText()} course C shift Manhã turma T course C semester 1 { discipline X }`,
  );
  for (const seed of range(200)) {
    const { shuffled, between } = randomSource(seed);
    const times = shuffled(range(30))
      .slice(0, between(1, 8))
      .sort((a, b) => a - b);
    expect(readTimes(week, sigaaCode(week, times))).toEqual({ times, isPartial: false });
  }
});

it('writes a workbook with a sheet for each course and a list, and no formula', () => {
  const parts = Object.entries(unzipSync(readFileSync(exported('a.xlsx').path('a.xlsx')))).map(
    ([name, bytes]) => [name, strFromU8(bytes)],
  );
  const all = parts.map(([, text]) => text).join();
  expect(
    Object.fromEntries(parts)['xl/workbook.xml'].match(/(?<=<sheet [^>]*name=")[^"]*/g),
  ).toEqual(['CC', 'SI', 'List']);
  expect([
    all.includes('&lt;script&gt;'),
    all.includes('23M12'),
    /<f[ >]|777001/.test(all),
  ]).toEqual([true, true, false]);
});

it("writes the thesis's listing", () => {
  expect(exported('a.txt').read()).toBe(`T\tCálculo\t1\t7\nT\t'${HOSTILE}\t8\t14\t19\n`);
});

it("writes a teacher's calendar, weekly from the first lesson to the last day", () => {
  const text = exported('a.ics', '--teacher', 'ana', ...TERM).read();
  expect(text.match(/^(DTSTART|DTEND|RRULE|LOCATION):.*/gm)).toEqual([
    'DTSTART:20260309T080000',
    'DTEND:20260309T100000',
    'RRULE:FREQ=WEEKLY;COUNT=2',
    'LOCATION:Sala 1',
    'DTSTART:20260310T080000',
    'DTEND:20260310T100000',
    'RRULE:FREQ=WEEKLY;COUNT=2',
    'LOCATION:Sala 1',
  ]);
});

it('writes a calendar for each turma', () => {
  const { json, read } = exported('a.ics', '--each', 'turma', ...TERM);
  expect(json.files.map(name => [name, read(name).match(/BEGIN:VEVENT/g).length])).toEqual([
    ['a-T.ics', 5],
    ['a-U.ics', 2],
  ]);
});

it.each([
  [['a.pdf'], 2, '.html'],
  [['a.ics'], 2, '--from'],
  [['a.ics', '--from', '30/02/2026', '--to', '2026-06-01'], 2, 'a date'],
  [['a.csv', '--turma', 'T'], 2, 'calendar'],
  [['a.ics', '--turma', 'Z', ...TERM], 1, 'Use T or U'],
  [['a.ics', '--from', '2026-06-01', '--to', '2026-03-01'], 1, 'later'],
  [['d.csv'], 1, 'reads this file'],
])('refuses %j and writes nothing', (args, status, words) => {
  const result = exported(...args);
  expect([
    result.status,
    result.stderr,
    readdirSync(result.path()).length,
    result.read('d.csv'),
  ]).toEqual([status, expect.stringContaining(words), 3, expect.stringContaining('777001')]);
});

it('compares two timetables', () => {
  const args = [
    'compare',
    ...['arbitrary', 'best'].map(name => `examples/campus-78/${name}.timetable.pahd`),
  ];
  expect(pahd([...args, '--json'])).toMatchObject({
    status: 0,
    json: { a: { lost: 2074 }, b: { lost: 1461 }, saved: { lost: 29.56 } },
  });
  expect(pahd(args).stdout).toMatch(
    /Options lost +2074 +1461 +29\.6%\n[^]*Moved \(\d+\) +From +To\nCC-1\./,
  );
});

it.each(['a.csv', 'a.xlsx'])(
  'warns that the SIGAA codes of %s are guessed, unless the week gives them',
  out => {
    const warningsWith = period => {
      const path = folderWith({
        'a.pahd': `week { days Seg shift T { ${period} } } course C shift T
        turma T course C semester 1 { discipline X lessons 1 } timetable t { T.X at Seg 14:00 }`,
      });
      const { diagnostics } = pahd(['export', 'a.pahd', '--out', out, '--json'], path()).json;
      return diagnostics.filter(({ code }) => code.startsWith('export/'));
    };
    expect(warningsWith('14:00-15:50')).toMatchObject([
      {
        code: 'export/guessed-sigaa',
        message: expect.stringContaining('Seg 14:00 was taken as 2T12'),
      },
    ]);
    expect(warningsWith('14:00-15:50 sigaa T23')).toEqual([]);
  },
);
