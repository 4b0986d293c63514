import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs a whole process, start-up included, that prints one JSON object. */
export async function measure(script, args, { env, mayFail } = {}) {
  const started = performance.now();
  const child = spawn(process.execPath, ['--import', REPORT_MEMORY, script, ...args], {
    env: { ...process.env, ...env },
  });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  if (status !== 0 && !mayFail) throw new Error(stderr);
  const kilobytes = Math.max(
    ...[...stderr.matchAll(/^peak (\d+)$/gm)].map(match => Number(match[1])),
  );
  return {
    json: JSON.parse(stdout),
    seconds: Number(((performance.now() - started) / 1000).toFixed(2)),
    megabytes: Math.round(kilobytes / 1024),
  };
}

export const pahd = (...args) => measure('dist/cli.cjs', [...args, '--json']);

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return Number(((sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2).toFixed(2));
}
