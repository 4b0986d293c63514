import { spawnSync } from 'node:child_process';

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs the whole command, start-up included, and gives the median of three runs. */
export function measure(args) {
  const runs = [1, 2, 3].map(() => {
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, 'dist/cli.cjs', ...args, '--json'], { encoding: 'utf8', maxBuffer: 1e9 });
    if (status !== 0) throw new Error(stderr);
    const kilobytes = Math.max(...[...stderr.matchAll(/^peak (\d+)$/gm)].map(match => Number(match[1])));
    return { json: JSON.parse(stdout), seconds: Number(((performance.now() - started) / 1000).toFixed(1)), megabytes: Math.round(kilobytes / 1024) };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[1];
}
