import { describe, expect, it } from 'vitest';
import { Forecaster } from '../../src/history/forecast/forecaster.js';
import { knownBefore, takingsOf } from '../../src/history/forecast/hindsight.js';
import { pick, seededRandom } from '../../src/model/common/random.js';
import { backtest } from '../../src/pipeline/backtest/backtest.js';
import { pastProject } from '../../src/pipeline/backtest/one-term.js';
import { missingFrom, pastSemester } from '../../src/pipeline/backtest/past-semester.js';
import { backtestLimits } from '../../src/report/backtest.js';
import { cohortRows, cohortSemester, cohortTables, TWO_SLOTS } from '../support/samples/cohorts.js';
import { seeds } from '../support/seeds.js';
import { csv, projectFrom } from '../support/semesters.js';

const [HIDDEN, RUNNING] = ['2023.1', '2022.2'];
const RESULTS = ['APROVADO', 'REPROVADO', 'DISPENSADO', 'TRANCADO'];
const CODES = ['A', 'B', 'C', 'X', 'Y', 'Z'];

describe('no hidden row can reach the costs', () => {
  const STUDENTS = [...new Set(cohortRows().map(([student]) => student))];
  const entryOf = student => `${2020 + (student[2] >> 1)}.${1 + (student[2] % 2)}`;

  async function costsOfTheHiddenTerm(
    history,
    { rows = cohortRows(), approvals = [], students = [] },
  ) {
    const links = `${history} approvals "a.csv" students "s.csv"`;
    const today = await projectFrom(cohortSemester({ history: links }), {
      ...cohortTables(rows),
      'a.csv': csv('matricula,codigo,periodo', ...approvals.map(row => row.slice(0, 3).join())),
      's.csv': csv(
        'matricula,curso,ingresso',
        ...STUDENTS.map(id => `${id},CC,${entryOf(id)}`),
        ...students,
      ),
    });
    const known = knownBefore(today.history.input, 20241, 20231);
    // Z is missing from the semester, so where it stands is learnt from the history too.
    const takings = Array(5).fill({ course: today.semester.courses[0], codes: CODES });
    const missing = missingFrom(new Forecaster(today.semester, known.records, 20231), takings);
    const semester = pastSemester(today.semester, new Set(CODES), missing);
    return [false, true].map(wantsForecast => {
      const { costs } = pastProject(today, semester, { ...known, wantsForecast });
      return costs.pairs.map(({ a, b, students, cost }) => [a.id, b.id, students, cost]);
    });
  }

  function withHiddenRowsScrambled(random) {
    const rowIn = terms => [STUDENTS, CODES, terms, RESULTS].map(values => pick(random, values));
    const rowsIn = terms => Array.from({ length: 150 }, () => rowIn(terms));
    const kept = cohortRows()
      .filter(([, , term]) => term < HIDDEN || random() < 0.5)
      .map(row => (row[2] >= RUNNING ? row.with(3, pick(random, RESULTS)) : row));
    return {
      rows: [...kept, ...rowsIn(['2022.3', HIDDEN, '2023.2', '2024.1'])],
      approvals: rowsIn([RUNNING, '2022.4', HIDDEN]),
      students: STUDENTS.slice(60, 90).map(id => `${id},OTHER,${HIDDEN}`),
    };
  }

  it.each(['', 'reference 2023.2', 'reference 2024.1 active all', 'count owner'])(
    'with "%s"',
    async history => {
      const costs = await costsOfTheHiddenTerm(history, {});
      expect(costs[0]).not.toEqual(costs[1]);
      expect(costs[1].flat()).toContain('T3.Z');
      for (const seed of seeds(5))
        expect(
          await costsOfTheHiddenTerm(history, withHiddenRowsScrambled(seededRandom(seed))),
        ).toEqual(costs);
    },
  );

  it('though a row that was known does', async () => {
    const [, forecast] = await costsOfTheHiddenTerm('', {});
    const enrolled = [...cohortRows(), [STUDENTS[100], 'X', RUNNING, 'REPROVADO']];
    const failed = cohortRows().map(row =>
      row[2] === '2022.1' && row[1] === 'X' ? row.with(3, 'REPROVADO') : row,
    );
    for (const rows of [enrolled, failed])
      expect((await costsOfTheHiddenTerm('', { rows }))[1]).not.toEqual(forecast);
  });
});

describe('a back-test', () => {
  const projectWith = (edit = text => text, rows = cohortRows()) =>
    projectFrom(edit(cohortSemester({ week: TWO_SLOTS, history: '' })), cohortTables(rows));

  it('counts the enrolments that fixed times would have blocked, whatever the method', async () => {
    const fixing = text => text.replace(/(discipline [BX] .*)/g, '$1 at S1');
    const { value } = await backtest(await projectWith(fixing), { terms: 1 });
    // A has 25, B and C 20, X 10 and Z 8. The ten who took B with X lose one each.
    expect(value.terms).toMatchObject([
      { term: '2023.2', enrolments: 83, leftOut: 0, addedCodes: 1, fellBack: false, proved: true },
    ]);
    const { rules, eligibility, forecast } = value.terms[0].blocked;
    expect([10, 18]).toContain(eligibility);
    expect(forecast).toBe(10);
    expect(rules).toBeGreaterThan(10);
    expect(rules).toBeLessThan(18);
  });

  it('lets students take whichever section fits', async () => {
    const sectioning = text =>
      text
        .replace(/(discipline [BX] .*)/g, '$1 at S1')
        .replace('optional discipline X', 'discipline B2 code B at S2 optional discipline X');
    const rows = cohortRows().filter(([, code]) => code !== 'Z');
    const { value } = await backtest(await projectWith(sectioning, rows), { terms: 1 });
    expect(value.terms[0].blocked).toEqual({ rules: 0, eligibility: 0, forecast: 0 });
  });

  it('offers only what ran, and leaves out a rare code that the semester lacks', async () => {
    const rows = [...cohortRows(), ['7750100', 'RARE', '2023.2', 'APROVADO']];
    const today = await projectWith(undefined, rows);
    const takings = takingsOf(today.history.forecaster(), 20232);
    const ran = new Set(takings.flatMap(({ codes }) => codes));
    const past = pastSemester(
      today.semester,
      ran,
      missingFrom(today.history.forecaster(), takings),
    );
    expect(past.disciplines.map(({ id, index }) => `${index} ${id}`)).toEqual([
      '0 T1.A',
      '1 T2.B',
      '2 T2.X',
      '3 T3.C',
      '4 T3.Z',
    ]);
    const { value } = await backtest(today, { terms: 1 });
    expect(value.terms[0]).toMatchObject({ enrolments: 83, leftOut: 1 });
  });

  it('makes an added code optional where requiring it leaves no timetable', async () => {
    // Everyone who reaches the third semester takes C, which is not on offer. Its turma can meet in
    // one slot only, and Z is in that slot.
    const withoutC = text =>
      text
        .replace('semester 3 {', 'semester 3 unavailable Seg 10:00 {')
        .replace('discipline C "Compiladores"', 'discipline Z');
    const { value } = await backtest(await projectWith(withoutC), { terms: 1 });
    expect(value).toMatchObject({ skipped: [], terms: [{ enrolments: 83, addedCodes: 1 }] });
  });

  it('says where the forecast fell back, and tests no term that has no year before it', async () => {
    const today = await projectWith(text => text.replace('2024.1', '2022.1'));
    const { value } = await backtest(today, { terms: 9 });
    expect(value.terms.map(({ term, fellBack }) => [term, fellBack])).toEqual([
      ['2021.1', true],
      ['2021.2', false],
    ]);
    expect(backtestLimits(value).join()).toContain('too little history before 2021.1,');
  });

  it('gives the finished terms when it is cancelled', async () => {
    const cancellation = new AbortController();
    const seen = [];
    const onProgress = (text, done) => {
      if (seen.push([text, done]) === 2) cancellation.abort();
    };
    const options = { onProgress, signal: cancellation.signal };
    const { value } = await backtest(await projectWith(), options);
    expect(seen).toEqual([
      ['term 2022.1 (1 of 4)', 0],
      ['term 2022.2 (2 of 4)', 0.25],
    ]);
    expect(value).toMatchObject({ cancelled: true, terms: [{ term: '2022.1' }] });
  });
});
