// How long the language server keeps a typist waiting.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startEditor } from '../test/support/editor.js';

const KEYSTROKES = 15;

async function timed(work) {
  const started = performance.now();
  return [await work(), performance.now() - started];
}

/** `folder` holds 2016.2.pahd and its timetable. Each keystroke is in the middle of the file. */
export async function editorTimes(folder) {
  const editor = await startEditor(folder);
  const rows = [];
  for (const [name, pattern, typed] of [
    ['2016.2.pahd', /lessons 2$/, ' '], ['2016.2.pahd', /lessons 2$/, ' at '], ['2016.2.pahd', / code .*/, ' code '], ['2016.2.pahd', /lessons 2$/, ' required for '],
    ['2016.2.timetable.pahd', / at .*/, ' at '],
  ]) {
    const lines = readFileSync(join(folder, name), 'utf8').split('\n');
    const at = lines.findIndex((line, index) => index > lines.length / 2 && pattern.test(line));
    await editor.type(name);
    const samples = [];
    for (let stroke = 0; stroke < KEYSTROKES; stroke++) {
      await editor.request('pahd/semesters', { file: folder });
      const line = lines[at].replace(pattern, found => `${found.startsWith('lessons') ? found : ''}${typed}${' '.repeat(stroke)}‸`);
      const [{ ask }, diagnostics] = await timed(() => editor.type(name, lines.with(at, line).join('\n')));
      const [{ items }, completion] = await timed(() => ask('completion'));
      samples.push({ diagnostics, completion, items: items.length });
    }
    const spread = key => [KEYSTROKES >> 1, KEYSTROKES - 1].map(rank => Math.round(samples.map(sample => sample[key]).sort((a, b) => a - b)[rank])).join(' / ');
    rows.push({ name, typed, items: samples[0].items, 'diagnostics ms (median / worst)': spread('diagnostics'), 'completion ms': spread('completion') });
    await editor.type(name, lines.join('\n'));
  }
  editor.stop();
  return rows;
}
