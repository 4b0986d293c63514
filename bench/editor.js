// How long the language server keeps a typist waiting.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { startEditor } from '../test/support/editor.js';
import { pahd } from './measure.js';
import { campusIn } from './solving.js';

const KEYSTROKES = 15;

async function timed(work) {
  const started = performance.now();
  return [await work(), performance.now() - started];
}

/** On 1,060 disciplines. Each keystroke is in the middle of a file. */
export function editor(parent) {
  return typeIn(dirname(campusIn(parent, 60, 1)));
}

export async function typeIn(folder) {
  const file = join(folder, '2016.2.timetable.pahd');
  await pahd('solve', join(folder, '2016.2.pahd'), '--time', '3', '--out', file);
  const server = await startEditor(folder);
  const rows = [];
  for (const [name, pattern, typed] of [
    ['2016.2.pahd', /lessons 2$/, ' '],
    ['2016.2.pahd', /lessons 2$/, ' at '],
    ['2016.2.pahd', / code .*/, ' code '],
    ['2016.2.pahd', /lessons 2$/, ' required for '],
    ['2016.2.timetable.pahd', / at .*/, ' at '],
  ]) {
    const lines = readFileSync(join(folder, name), 'utf8').split('\n');
    const at = lines.findIndex((line, index) => index > lines.length / 2 && pattern.test(line));
    await server.type(name);
    const samples = [];
    for (let stroke = 0; stroke < KEYSTROKES; stroke++) {
      await server.request('pahd/semesters', { file: folder });
      const line = lines[at].replace(
        pattern,
        found => `${found.startsWith('lessons') ? found : ''}${typed}${' '.repeat(stroke)}‸`,
      );
      const [{ ask }, diagnostics] = await timed(() =>
        server.type(name, lines.with(at, line).join('\n')),
      );
      const [{ items }, completion] = await timed(() => ask('completion'));
      samples.push({ diagnostics, completion, items: items.length });
    }
    const spread = key =>
      [KEYSTROKES >> 1, KEYSTROKES - 1]
        .map(rank => Math.round(samples.map(sample => sample[key]).sort((a, b) => a - b)[rank]))
        .join(' / ');
    rows.push({
      name,
      typed,
      items: samples[0].items,
      'diagnostics ms (median / worst)': spread('diagnostics'),
      'completion ms': spread('completion'),
    });
    await server.type(name, lines.join('\n'));
  }
  console.table(rows);
  const [{ report }, toScore] = await timed(() =>
    server.request('pahd/report', { file, certificates: [] }),
  );
  const toPickUp = [];
  for (const { id } of report.disciplines.slice(0, 40))
    toPickUp.push((await timed(() => server.request('pahd/moves', { file, discipline: id })))[1]);
  console.log(
    `The view: ${Math.round(toScore)} ms to score the timetable, and at worst ${Math.round(Math.max(...toPickUp))} ms to price the places of a discipline.`,
  );
  for (const method of ['worth', 'worth', 'classSizes', 'classSizes']) {
    const [, wait] = await timed(() => server.request(`pahd/${method}`, { file }));
    console.log(`${method}: ${Math.round(wait)} ms`);
  }
  server.stop();
}
