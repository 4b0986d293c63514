import { describe, expect, it } from 'vitest';
import { violationsOf } from '../../src/model/checking/violations.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { timetablesByRulesAlone } from '../../src/pipeline/evaluate/rules-alone.js';
import { scoreFile } from '../../src/pipeline/evaluate/score-file.js';
import { worthOf } from '../../src/pipeline/evaluate/worth.js';
import { headlinesOf } from '../../src/report/texts/worth-texts.js';
import {
  cohortRows,
  cohortSemester,
  cohortTables,
  ONLY_AN_ELECTIVE_NEEDS_ANYTHING,
  TWO_SLOTS,
} from '../support/samples/cohorts.js';
import { folderWith, fromRoot } from '../support/files.js';
import { csv } from '../support/semesters.js';

const scored = async file => (await scoreFile(new Workspace(), file)).value;
const timetable = (semester, lines) =>
  `import "${semester}.pahd"\ntimetable t {\n${lines.join('\n')}\n}\n`;
const sentencesOf = worth => headlinesOf(worth).map(({ figure, words }) => `${figure} ${words}`);

describe('with a demand of four students for A and B, and one for A and C', () => {
  const NAMES = ['A', 'B', 'C', 'D', 'E'];
  const SEMESTER = `${TWO_SLOTS} course CC shift Manhã semester 2026.1 demand "d.csv"
    turma T course CC semester 1 { ${NAMES.map(name => `optional discipline ${name} `).join('\n')} }`;
  const DEMAND = csv(
    'matricula,codigo',
    ...[1, 2, 3, 4].flatMap(id => [`${id},A`, `${id},B`]),
    '5,A',
    '5,C',
  );
  const placing = slots =>
    timetable(
      '2026.1',
      [...slots].flatMap((slot, at) => (slot === '-' ? [] : `T.${NAMES[at]} at S${slot}`)),
    );

  async function worthBeside(others, own = '12111', folder = '.') {
    const path = folderWith({
      [`${folder}/2026.1.pahd`]: SEMESTER,
      [`${folder}/d.csv`]: DEMAND,
      [`${folder}/2026.1.timetable.pahd`]: placing(own),
      ...Object.fromEntries(Object.entries(others).map(([name, slots]) => [name, placing(slots)])),
    });
    return worthOf(await scored(path(`${folder}/2026.1.timetable.pahd`)));
  }

  it('is set against the imported timetable first', async () => {
    const worth = await worthBeside({
      '2026.1.imported.timetable.pahd': '11111',
      '2025.2.timetable.pahd': '11211',
    });
    expect(sentencesOf(worth)).toEqual([
      '80% fewer student clashes than the imported timetable',
      '4 of 5 students (80%) can take all that they asked for',
    ]);
    expect(worth.saving.baseline.served).toBe(0);
  });

  it("is set against last term's, also in a folder of its own", async () => {
    const beside = await worthBeside({ '2025.2.timetable.pahd': '11211' });
    const apart = await worthBeside({ '2025.2/2025.2.timetable.pahd': '11211' }, '12111', '2026.1');
    for (const worth of [beside, apart])
      expect(sentencesOf(worth)[0]).toBe('75% fewer student clashes than the timetable of 2025.2');
  });

  it('passes over a term that had other disciplines, and compares only those in common', async () => {
    const { saving } = await worthBeside({
      '2025.2.timetable.pahd': '11---',
      '2025.1.timetable.pahd': '11-11',
    });
    expect(saving).toMatchObject({
      own: 0,
      baseline: { term: '2025.1', value: 4, common: 4, breaksRules: false },
    });
  });

  it('claims nothing for a timetable that leaves a discipline out', async () => {
    const worth = await worthBeside({ '2025.2.timetable.pahd': '11111' }, '-1111');
    expect(worth).toEqual({ isIncomplete: true });
  });

  it('says so when it is worse, or no different', async () => {
    const others = { '2025.2.timetable.pahd': '12111' };
    expect(sentencesOf(await worthBeside(others, '11211'))[0]).toMatch(
      /^300% more student clashes/,
    );
    expect(sentencesOf(await worthBeside(others))[0]).toMatch(/^No change/);
  });

  it('is otherwise set against timetables drawn at random, in which half of the pairs clash', async () => {
    const { baseline } = (await worthBeside({})).saving;
    expect(baseline.kind).toBe('rules');
    expect(Math.abs(baseline.value - 2.5)).toBeLessThan(1.3);
  });
});

it('draws timetables that keep the rules, differ, and hardly depend on where they start', async () => {
  const [best, arbitrary] = await Promise.all(
    ['best', 'arbitrary'].map(name =>
      scored(fromRoot(`examples/campus-78/${name}.timetable.pahd`)),
    ),
  );
  const drawn = timetablesByRulesAlone(best.project, best);
  expect(new Set(drawn.map(String)).size).toBe(6);
  expect(drawn.flatMap(own => violationsOf(best.project.semester, own))).toEqual([]);
  const [fromBest, fromArbitrary] = [best, arbitrary].map(
    own => worthOf(own).saving.baseline.value,
  );
  expect(Math.abs(fromBest / fromArbitrary - 1)).toBeLessThan(0.02);
});

describe('who pays', () => {
  async function accessUnder(slots, edit = text => text) {
    const text = edit(cohortSemester({ week: TWO_SLOTS, history: '' }));
    const ids = ['T1.A', 'T2.B', 'T2.X', 'T3.C', 'T3.Y'];
    const path = folderWith({
      ...cohortTables(cohortRows()),
      ...ONLY_AN_ELECTIVE_NEEDS_ANYTHING,
      's.pahd': text,
      't.pahd': timetable(
        's',
        ids.map((id, at) => `${id} at S${slots[at]}`),
      ),
    });
    return worthOf(await scored(path('t.pahd'))).access;
  }

  it('counts each semester, and those who are behind', async () => {
    // In the second semester five owe A and B, in the third five owe B and C, and in the fourth
    // five owe only C.
    expect(await accessUnder('11122')).toEqual({
      students: 65,
      served: 60,
      standings: {
        bySemester: [
          { from: 1, to: 1, students: 20, served: 20 },
          { from: 2, to: 2, students: 20, served: 15 },
          { from: 3, to: 3, students: 20, served: 20 },
          { from: 4, to: undefined, students: 5, served: 5 },
        ],
        onTrack: { students: 50, served: 50 },
        behind: { students: 15, served: 10 },
      },
    });
    expect(await accessUnder('12112')).toMatchObject({ served: 65 });
  });

  it('learns what is due from the history where the offer names no semesters', async () => {
    const unnamed = text => text.replace(/semester \d \{/g, 'semester 0 {');
    expect(await accessUnder('11122', unnamed)).toMatchObject({ students: 65, served: 60 });
  });
});
