/**
 * Runs long work with its progress on one line, and treats Ctrl+C as Cancel. `lineAt` returns the
 * progress line for the seconds elapsed.
 */
export async function inTerminal<Result>(
  lineAt: (seconds: number) => string,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  const started = performance.now();
  const showLine = (text: string): boolean =>
    process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);
  const ticker = setInterval(() => showLine(lineAt((performance.now() - started) / 1000)), 100);
  process.once('SIGINT', interrupt);
  try {
    return await work(interruption.signal);
  } finally {
    process.off('SIGINT', interrupt);
    clearInterval(ticker);
    showLine('');
  }
}
