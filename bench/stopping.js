// What a long-lived process sees: how soon a solve stops, and whether solves leave anything behind.
import { costed } from '../src/pipeline/load/costing.js';
import { Workspace } from '../src/pipeline/load/project.js';
import { solve } from '../src/pipeline/solve/solve.js';
import { campusIn } from './solving.js';

const load = async file => costed(await new Workspace().project(file)).value;

export async function stopping(folder) {
  const rows = [];
  for (const courses of [6, 60, 168]) {
    const [project, seconds] = [await load(campusIn(folder, courses, 1)), courses === 6 ? 1 : 5];
    const late = async options => {
      const started = performance.now();
      const { status } = await solve(project, { ...options });
      return `${Math.round(performance.now() - started - 1000 * seconds)} ms, ${status}`;
    };
    rows.push({
      disciplines: project.semester.disciplines.length,
      'after the limit': await late({ seconds }),
      'after Cancel': await late({ signal: AbortSignal.timeout(1000 * seconds) }),
    });
  }
  console.table(rows);
}

export async function leaks(folder) {
  const file = campusIn(folder, 4, 1);
  const rows = [];
  for (let count = 1; count <= 50; count++) {
    await solve(await load(file), { seconds: count % 2 ? 30 : 0.5 });
    if (count % 10 > 0) continue;
    await new Promise(done => setTimeout(done, 300));
    globalThis.gc();
    const { heapUsed, rss } = process.memoryUsage();
    rows.push({
      solves: count,
      'heap MB': Math.round(heapUsed / 2 ** 20),
      'resident MB': Math.round(rss / 2 ** 20),
      workers: process.report.getReport().workers.length,
    });
  }
  console.table(rows);
}
