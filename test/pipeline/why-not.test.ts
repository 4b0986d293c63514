// Checks the statements that why-not blames: they are deleted from the text, and brute force looks
// for a timetable in what is left.
import { beforeAll, expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { statementsOf } from '../../src/model/checking/statements.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { toolsByPart } from '../../src/solver/base/tools.js';
import { culpritsOf } from '../../src/solver/explaining/why-not.js';
import { hasATimetable } from '../support/oracles/brute-force.js';
import { randomSource } from '../support/random/semester.js';
import { diagnosticsFor } from '../support/semesters.js';
import { resultOf } from '../../src/solver/base/task.js';
import { seeds, shareOf } from '../support/seeds.js';

const CAMPUS = `week { days Seg, Ter shift M { 08:00-10:00 } shift T { 14:00-16:00 } }
course C shift M
teacher bia`;

let glpk;
beforeAll(async () => {
  glpk = await Glpk.load();
});

/** One workspace for all, since building its parser takes longer than these semesters do. */
const texts = [];
const workspace = new Workspace(uri => texts[/(\d+)\.pahd$/.exec(uri.path)[1]]);
async function projectOf(text) {
  const { value } = await workspace.project(`${texts.push(text) - 1}.pahd`, () => true);
  return value;
}

async function marksIn(text) {
  const { semester, placesOf } = await projectOf(text);
  const statements = statementsOf(semester);
  return resultOf(culpritsOf(semester, toolsByPart(glpk, 1, DEFAULT_THRESHOLDS))).map(index => ({
    ...statements[index],
    lines: placesOf(statements[index]).map(({ line }) => line - 1),
  }));
}

/** A statement to a line, so that deleting one is blanking its line. */
function randomLines(seed) {
  const { chance, oneOf, shuffled } = randomSource(seed);
  const maybe = (probability, ...texts) => (chance(probability) ? [oneOf(texts)] : []);
  const names = ['X', 'Y', 'Z'];
  const clauses = () => [
    ...maybe(0.6, 'teacher ana', 'teacher ana', 'teacher bia'),
    ...maybe(0.5, 'at Seg 08:00', 'at Seg 08:00', 'at Ter 08:00', 'at Seg 14:00'),
    ...maybe(0.1, 'shift T'),
    ...maybe(0.15, 'unavailable Ter'),
    ...maybe(0.1, 'unavailable Seg M'),
    ...maybe(0.4, 'size 30', 'size 50'),
    ...maybe(0.25, 'kind lab', 'kind shop'),
  ];
  const pair = () =>
    shuffled(names)
      .slice(0, 2)
      .map(name => `T${name}.${name}`)
      .join(', ');
  return [
    ...CAMPUS.split('\n'),
    'teacher ana',
    ...maybe(0.2, 'unavailable Ter'),
    'room BIG kind lab capacity 60 room SMALL kind shop capacity 40',
    ...names.flatMap(name => [
      `turma T${name} course C semester 1 { optional discipline ${name} lessons 1`,
      ...clauses(),
      '}',
    ]),
    ...maybe(0.7, `together ${pair()}`),
    ...maybe(0.2, `apart ${pair()}`),
  ];
}

const isStatement = (line, index) => index > 3 && !/^(room|turma|\})/.test(line);
const canHold = async lines => hasATimetable((await projectOf(lines.join('\n'))).semester);

function* subsetsOf([first, ...others]) {
  if (first === undefined) return yield [];
  for (const subset of subsetsOf(others)) yield* [subset, [first, ...subset]];
}

it('marks statements that cannot all hold, and deleting any one of them lets the others', async () => {
  const counts = { alone: 0, withPermission: 0 };
  for (const seed of seeds(250)) {
    const lines = randomLines(seed);
    if (await canHold(lines)) continue;
    const marks = await marksIn(lines.join('\n'));
    const inRooms = marks
      .filter(({ kind }) => /room|kind|size/.test(kind))
      .map(({ subject }) => subject.name);

    // Keeps only the `kept` marks and the `extra` lines. A discipline needs no room unless its need
    // for one is marked.
    const only = (kept, extra) =>
      lines.map((line, index) => {
        const [, name] = /discipline (\w)/.exec(line) ?? [];
        const isDeleted = marks.some(mark => mark.lines.includes(index) && !kept.includes(mark));
        if (name) return inRooms.includes(name) && !isDeleted ? line : `${line} no room`;
        const isKept = extra.includes(index) || kept.some(mark => mark.lines.includes(index));
        return isKept || !isStatement(line, index) ? line : '';
      });
    // Deleting a mark may help only with what an unmarked line permits, such as an unusual time or
    // one room for two classes.
    const permitting = range(lines.length).filter(
      index =>
        isStatement(lines[index], index) &&
        /^(together|teacher|at|shift)/.test(lines[index]) &&
        marks.every(mark => !mark.lines.includes(index)),
    );
    const about = `seed ${seed}: ${marks.map(({ text }) => text)}\n${lines.join('\n')}`;
    for (const extra of [[], permitting])
      expect(await canHold(only(marks, extra)), about).toBe(false);
    for (const mark of marks) {
      const others = marks.filter(other => other !== mark);
      let needed;
      for (const extra of subsetsOf(permitting))
        needed ??= (await canHold(only(others, extra))) ? extra : undefined;
      expect(needed, `${mark.text}, of ${about}`).toBeDefined();
      counts[needed.length === 0 ? 'alone' : 'withPermission']++;
    }
  }
  expect(counts.alone).toBeGreaterThan(Math.max(shareOf(200), 10 * counts.withPermission));
});

const ONE_CLASS = (x, y, more = '') => `${CAMPUS}
room BIG kind lab capacity 60 room SMALL kind shop capacity 40
turma T1 course C semester 1 { discipline X lessons 1 teacher bia ${x} }
turma T2 course C semester 2 { discipline Y lessons 1 teacher bia ${y} }
together T1.X, T2.Y ${more}`;

it('blames the "together" that adds up two sizes', async () => {
  const third = 'turma T3 course C semester 3 { discipline Z lessons 1 size 50 at Seg 08:00 }';
  const marks = await marksIn(ONE_CLASS('size 30 at Seg 08:00', 'size 30', third));
  expect(marks.map(({ text }) => text)).toEqual([
    'T1.X and T2.Y meet together',
    'T1.X is fixed at Seg 08:00',
    'T1.X needs a room for 30',
    'T2.Y needs a room for 30',
    'T3.Z is fixed at Seg 08:00',
    'T3.Z needs a room for 50',
  ]);
});

it('refuses one class of two kinds, and leaves each discipline as it was written', async () => {
  const text = ONE_CLASS('kind lab size 10', 'kind shop size 20');
  expect(await diagnosticsFor(text)).toMatchObject([
    { severity: 'error', code: 'discipline/no-room' },
  ]);
  expect((await projectOf(text)).semester.disciplines).toMatchObject([
    { kind: 'lab', size: 10 },
    { kind: 'shop', size: 20 },
  ]);
});
