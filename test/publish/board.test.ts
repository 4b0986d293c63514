import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { range, sum } from '../../src/model/common/collections.js';
import { pick, seededRandom } from '../../src/model/common/random.js';
import { anonymised } from '../../src/report/anonymity.js';
import { pahd } from '../support/cli.js';
import {
  cohortRows,
  cohortSemester,
  cohortTables,
  ONLY_AN_ELECTIVE_NEEDS_ANYTHING,
  TWO_SLOTS,
} from '../support/samples/cohorts.js';
import { folderWith } from '../support/files.js';
import { csv } from '../support/semesters.js';

const isSmall = count => count > 0 && count < 5;
const totalOf = rows => ({
  students: sum(rows.map(({ students }) => students)),
  served: sum(rows.map(({ served }) => served)),
});
const hasASmallGroup = ({ students, served }) => [served, students - served].some(isSmall);

it('merges semesters until no group is small, and loses no student', () => {
  let merges = 0;
  for (const seed of range(300)) {
    const random = seededRandom(seed);
    const count = () => pick(random, [0, 0, 1, 3, 4, 5, 9, 30]);
    const bands = range(6).map(at => {
      const served = count();
      return { from: at + 1, to: at + 1, served, students: served + count() };
    });
    const whole = totalOf(bands);
    if (hasASmallGroup(whole)) continue;
    const [onTrack, behind] = [totalOf(bands.slice(0, 2)), totalOf(bands.slice(2))];
    const told = anonymised({ ...whole, standings: { bySemester: bands, onTrack, behind } });
    expect(Object.values(told).flat().filter(hasASmallGroup)).toEqual([]);
    expect(totalOf(told.bySemester)).toEqual(whole);
    expect(told.bySemester.flatMap(({ from, to }) => range(to + 1).slice(from))).toEqual([
      1, 2, 3, 4, 5, 6,
    ]);
    const isSecondToldBySubtraction = told.bySemester[0].to === 1;
    const derived = isSecondToldBySubtraction ? [bands[1]] : [];
    expect('behind' in told).toBe(![onTrack, behind, ...derived].some(hasASmallGroup));
    if (!bands.some(hasASmallGroup)) expect(told.bySemester).toEqual(bands);
    merges += 6 - told.bySemester.length;
  }
  expect(merges).toBeGreaterThan(100);
});

it.each([
  ['on track, less the first semester', { onTrack: 11, behind: 19 }, false],
  ['behind, less those past the last semester', { onTrack: 19, behind: 11 }, false],
  ['neither', { onTrack: 15, behind: 15 }, true],
])('withholds the standings if a small group is those %s', (_, counts, isTold) => {
  const allServed = students => ({ students, served: students });
  const bySemester = [{ from: 1, to: 1 }, { from: 2, to: 2 }, { from: 3 }].map(band => ({
    ...band,
    ...allServed(10),
  }));
  const [onTrack, behind] = [counts.onTrack, counts.behind].map(allServed);
  const told = anonymised({ ...allServed(30), standings: { bySemester, onTrack, behind } });
  expect('behind' in told).toBe(isTold);
});

function reportOn(files, lines) {
  const path = folderWith({
    ...files,
    't.pahd': `import "s.pahd"\ntimetable t {\n${lines.join('\n')}\n}`,
  });
  const { status } = pahd(['export', 't.pahd', '--report', '--out', 'r.html'], path());
  const html = readFileSync(path('r.html'), 'utf8');
  const text = html
    .replace(/<style.*<\/style>/s, '')
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ');
  return { status, html, text };
}

describe('the report for the board', () => {
  it('tells what was saved, who pays, the worst clashes, the wishes and how sure it is, and no id', () => {
    const semester = cohortSemester({ week: TWO_SLOTS, history: '' }).replace(
      '"Bancos"',
      '"<script>Bancos</script>" teacher ana',
    );
    const { html, text } = reportOn(
      {
        ...cohortTables(),
        ...ONLY_AN_ELECTIVE_NEEDS_ANYTHING,
        's.pahd': `${semester} teacher ana "Ana" avoid Seg 08:00 weight 2`,
      },
      ['T1.A at S1', 'T2.B at S1', 'T2.X at S2', 'T3.C at S2', 'T3.Y at S1'],
    );
    expect(text).toMatch(
      /\d+% (fewer|more) student clashes than a timetable that only keeps the rules/,
    );
    expect(text).toContain('60 of 65 students (92%)');
    expect(text).toContain('Semester 2 20 5 25%');
    expect(text).toContain('Behind the curriculum 15 5 33%');
    expect(text).toMatch(
      /Algoritmos T1\.A &lt;script>Bancos&lt;\/script> T2\.B Seg 08:00, Ter 08:00 25/,
    );
    expect(text).toMatch(/Wishes not met .*Ana.* How sure/);
    expect(text).toMatch(/it is proved that no timetable is better by more than [\d.]+%/);
    expect(html).not.toContain('<script');
    expect(cohortRows().filter(([student]) => html.includes(student))).toEqual([]);
  });

  function withRequests(...requests) {
    const rows = requests.flatMap((codes, id) => [...codes].map(code => `${id},${code}`));
    const semester = `${TWO_SLOTS} course CC shift Manhã demand "d.csv" turma T course CC semester 1 {
      optional discipline A at S1 optional discipline B at S1 optional discipline C at S1 }`;
    const files = { 's.pahd': semester, 'd.csv': csv('matricula,codigo', ...rows) };
    return reportOn(files, ['T.A at S1', 'T.B at S1', 'T.C at S1']).text;
  }

  it('withholds a clash of fewer than five students', () => {
    const text = withRequests(
      ...Array(6).fill('AB'),
      ...Array(3).fill('AC'),
      ...Array(8).fill('A'),
    );
    expect(text).toContain('8 of 17 students');
    expect(text).toMatch(/T\.A B T\.B Seg 08:00, Ter 08:00 6 Lesser clashes, not listed: 1\./);
    expect(text).not.toContain('T.C');
    expect(text).toContain('it is proved that no timetable does better');
  });

  it('writes a clash of several periods in a row as one stretch', () => {
    const semester = `week { days Seg shift Manhã { 08:00-09:00, 09:00-10:00 } } course CC shift Manhã
      demand "d.csv" turma T course CC semester 1 {
      optional discipline A lessons 1 length 2 optional discipline B lessons 1 length 2 }`;
    const demand = csv('matricula,codigo', ...range(5).flatMap(id => [`${id},A`, `${id},B`]));
    const lines = ['T.A at Seg 08:00-10:00', 'T.B at Seg 08:00-10:00'];
    const { text } = reportOn({ 's.pahd': semester, 'd.csv': demand }, lines);
    expect(text).toContain('Asked for both A T.A B T.B Seg 08:00-10:00 5');
  });

  it('lets no small group be found by subtraction', () => {
    const text = withRequests(...Array(3).fill('AB'), ...Array(20).fill('A'));
    expect(text).toContain('Fewer than 5 students cannot take all');
    expect(text).toContain('Every clash concerns fewer than 5 students');
    expect(text).not.toMatch(/\b(3|20)\b/);
  });

  it('has no figure of students if they are fewer than five in all', () => {
    expect(withRequests('AB', 'AB', 'A')).not.toMatch(/\b[1-4] (of|student)|%/);
  });

  it('is only a page', () => {
    expect(pahd(['export', 't.pahd', '--report', '--out', 'r.xlsx']).status).toBe(2);
  });
});
