// From a department's sheet and curriculum to a timetable: what its habits cost, and what ten moves
// save.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Workspace } from '../src/pipeline/load/project.js';
import { scoreFileOrBeside } from '../src/pipeline/evaluate/score-file.js';
import { habitsBroken } from '../test/support/oracles/habits.js';
import { median, pahd } from './measure.js';

const SEEDS = ['1', '2', '3'];
const MOVES = 10;

/** The sheet comes first. */
export const REAL = {
  UFCG: { files: ['offers/ufcg-2020.1.csv', 'offers/ufcg-curriculo.csv'], flags: [] },
  'UnB 508': {
    files: [
      'offers/unb-2023.1-turmas.csv',
      'offers/unb-2023.1-disciplinas.csv',
      'curricula/unb-ciencia-da-computacao.csv',
    ],
    flags: ['--where', 'cod_depto=508'],
  },
};
const SIMULATED = {
  example: {
    files: ['turmas-2026.1.csv', 'curriculo.csv'],
    flags: ['--where', 'departamento=Computação'],
  },
};

export async function adoption(scratch, realFolder) {
  const offers = Object.entries(realFolder ? REAL : SIMULATED);
  for (const [name, offer] of offers) {
    const folder = join(scratch, name);
    const files = await imported(offer, realFolder ?? 'examples/offer', folder);
    const { cost } = (await pahd('score', files.timetable)).json;
    console.log(`${name}: the imported timetable costs ${cost}`);
    console.table({ ...(await solves(files, cost)), suggest: await suggestions(files, cost) });
  }
}

export async function imported({ files, flags }, source, folder) {
  mkdirSync(folder);
  for (const file of files) cpSync(join(source, file), join(folder, basename(file)));
  const { json } = await pahd(
    'import',
    join(folder, basename(files[0])),
    '--out',
    folder,
    ...flags,
  );
  const timetable = json.files.find(file => file.endsWith('.imported.timetable.pahd'));
  return { timetable, semester: timetable.replace('.imported.timetable', '') };
}

async function solves({ semester, timetable }, before) {
  const text = readFileSync(semester, 'utf8');
  const near = `solve { near "${basename(timetable)}" moves ${MOVES} }`;
  const variants = {
    'no habits': { text: text.replace(/^habits .*$/m, ''), seconds: '30' },
    habits: { text, seconds: '30' },
    [`near, ${MOVES} moves`]: { text: `${text}\n${near}\n`, seconds: '60' },
  };
  const rows = {};
  for (const [name, variant] of Object.entries(variants)) {
    writeFileSync(semester, variant.text);
    const runs = [];
    for (const seed of SEEDS) {
      // Each solve has a file of its own, or it would start from the last one's timetable.
      const out = semester.replace(/\.pahd$/, `.${name} ${seed}.pahd`);
      const flags = ['--time', variant.seconds, '--seed', seed, '--out', out];
      const { json, seconds } = await pahd('solve', semester, ...flags);
      const broken = await habitsBrokenIn(out, timetable);
      runs.push({ cost: json.cost, moved: json.moved.length, broken, seconds });
    }
    rows[name] = rowOf(runs, before);
  }
  writeFileSync(semester, text);
  return rows;
}

async function suggestions({ semester, timetable }, before) {
  const text = readFileSync(semester, 'utf8');
  const out = semester.replace(/\.pahd$/, '.suggested.pahd');
  const runs = [];
  for (const seed of SEEDS) {
    writeFileSync(semester, `${text}\nsolve { seed ${seed} }\n`);
    const { json, seconds } = await pahd('suggest', timetable, '--out', out);
    runs.push({
      cost: json.steps.at(-1)?.cost ?? json.cost,
      moved: json.steps.flatMap(step => step.moved).length,
      broken: await habitsBrokenIn(out, timetable),
      seconds,
    });
  }
  return rowOf(runs, before);
}

async function habitsBrokenIn(file, formerFile) {
  const workspace = Workspace.forReading();
  const { value: now } = await scoreFileOrBeside(workspace, file);
  const { value: former } = await scoreFileOrBeside(workspace, formerFile);
  return habitsBroken(now.project.semester, former.timetable, now.timetable).length;
}

function rowOf(runs, before) {
  const each = figure => runs.map(figure).join(', ');
  return {
    cost: each(({ cost }) => cost.toFixed(2)),
    'saved, %': each(({ cost }) => (100 * (1 - cost / before)).toFixed(1)),
    moved: each(({ moved }) => moved),
    'habits broken': each(({ broken }) => broken),
    'median seconds': median(runs.map(({ seconds }) => seconds)),
  };
}
