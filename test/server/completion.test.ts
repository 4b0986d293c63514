import { expect, it } from 'vitest';
import { editorOn, FILES } from './campus.js';

const editor = editorOn(FILES);
const CLAUSES = [
  'at',
  'ignore',
  'in',
  'kind',
  'length',
  'lessons',
  'no',
  'on',
  'optional',
  'part',
  'required',
  'shift',
  'size',
  'span',
  'teacher',
  'unavailable',
  'weeks',
  'with',
];
const inTurma = text => ['main.pahd', 'code Q4\n', `code Q4\n  ${text}\n`];
const atTheEnd = text => ['main.pahd', /$/, text];
const inTimetable = text => ['main.timetable.pahd', 'CC-2.ED at C', text];

async function itemsAt(edit) {
  const { items } = await (await editor.edit(...edit)).ask('completion');
  return items.sort((a, b) => (a.sortText < b.sortText ? -1 : 1));
}

it.each([
  [
    'what a file still lacks',
    atTheEnd('‸'),
    [
      'apart',
      'before',
      'calendar',
      'consecutive',
      'cost',
      'course',
      'curriculum',
      'different',
      'habits',
      'import',
      'not',
      'overlap',
      'room',
      'rules',
      'same',
      'share',
      'solve',
      'teacher',
      'timetable',
      'together',
      'travel',
      'turma',
    ],
  ],
  ['a course', atTheEnd('turma X course ‸'), ['CC']],
  ['the rest of a header', atTheEnd('turma X course CC ‸'), ['semester']],
  [
    'an empty turma',
    atTheEnd('turma X course CC semester 3 {\n  ‸\n}'),
    ['discipline', 'optional'],
  ],
  [
    'an optional discipline',
    atTheEnd('turma X course CC semester 3 {\n  optional ‸\n}'),
    ['discipline'],
  ],
  ['only the missing clauses', inTurma('discipline X code Q1 ‸'), CLAUSES],
  [
    'after a mistake further up',
    inTurma('disciplin W lessons two\n  discipline X code Q1 ‸'),
    CLAUSES,
  ],
  ['the end of a long lesson', inTurma('discipline X at Seg 18:00-‸'), ['20:00', '22:00']],
  ['what closes a turma', atTheEnd('turma X course CC semester 3 ‸'), ['unavailable']],
  ['alternate weeks', inTurma('discipline X weeks ‸'), ['even', 'odd']],
  ['a calendar', atTheEnd('calendar {\n  zone "UTC"\n  ‸\n}'), ['from', 'holidays']],
  ['a time zone by its city', atTheEnd('calendar { zone "fortal‸" }'), ['America/Fortaleza']],
  ['sharing', inTurma('discipline X optional ‸'), ['for']],
  ['part of a keyword', inTurma('discipline X les‸'), ['lessons']],
  ['a keyword by its Portuguese', inTurma('discipline X aul‸'), ['lessons']],
  ['nothing for a new name', inTurma('discipline ‸'), []],
  ['shifts', inTurma('discipline X shift ‸'), ['Manhã', 'Noite', 'Tarde']],
  ['with no accent', inTurma('discipline X shift manha‸'), ['Manhã']],
  ['other turmas', inTurma('discipline X required for CC-‸'), ['CC-1']],
  ['a teacher by surname', inTurma('discipline X teacher lim‸'), ['ana']],
  ['codes', inTurma('discipline X code ‸'), ['Q1', 'Q2', 'Q3', 'Q4']],
  ['a code by its name', inTurma('discipline X code calc‸'), ['Q2']],
  ['hours', inTurma('discipline X lessons 1 at Seg 1‸'), ['10:00', '13:30', '15:30', '18:00']],
  ['the places open to a teacher', inTurma('discipline X teacher ana at ‸'), ['A', 'B', 'C']],
  ["a turma's disciplines", atTheEnd('apart CC-1.‸'), ['CAL', 'FUP']],
  ['a discipline by its title', atTheEnd('apart CC-1.FUP, CC-2.estr‸'), ['ED']],
  [
    'the history',
    ['main.pahd', 'history { ', 'history { alpha 1 a‸ '],
    ['active', 'approvals', 'passed', 'students'],
  ],
  ['files to import', atTheEnd('import "‸"'), ['campus.pahd', 'data/', 'main.timetable.pahd']],
  ['tables', atTheEnd('demand "data/‸"'), ['d.csv', 'e.csv', 'p.csv']],
  ['the lines that a timetable lacks', inTimetable('CC‸'), ['CC-2.ED']],
  ['nothing in a comment', atTheEnd('// a comment ‸'), []],
  ['nothing in a title', inTurma('discipline X "at ‸"'), []],
])('completes %s', async (_, edit, labels) => {
  expect((await itemsAt(edit)).map(({ label }) => label).sort()).toEqual(labels);
});

it("offers the legal places of a timetable's line, the cheapest first", async () => {
  expect(
    (await itemsAt(inTimetable('CC-2.ED at ‸'))).map(
      ({ label, detail }) => `${label} ${detail.split(' · ')[0]}`,
    ),
  ).toEqual(['C cost 0.0', 'D cost 0.0', 'E cost 0.0', 'B cost 1.0']);
});

it('costs the places in a semester against its saved timetable', async () => {
  const items = await itemsAt(['main.pahd', 'code Q2', 'code Q2 at ‸']);
  expect(items.map(({ label, detail }) => `${label} ${detail.split(' · ')[0]}`)).toEqual([
    'B cost 0.0',
    'D cost 0.0',
    'E cost 0.0',
    'C cost 1.0',
    'A moves CC-1.FUP',
  ]);
});

it.each(['course', 'room', 'teacher', 'turma', 'solve'])(
  'has a snippet for %s that has no error as it stands',
  async keyword => {
    const { textEdit } = (await itemsAt(atTheEnd('‸'))).find(({ label }) => label === keyword);
    const filled = textEdit.newText
      .replace(/\$\{\d[:|]([^,}]*)[^}]*\}/g, '$1')
      .replace('$0', '')
      .replace(/^(\w+ \w+)/, '$1x');
    expect(
      (await editor.edit(...atTheEnd(filled))).diagnostics.filter(({ severity }) => severity === 1),
    ).toEqual([]);
  },
);
