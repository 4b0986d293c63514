import { t } from '@vscode/l10n';
import { groupBy } from '../model/common/collections.js';
import { isError, type Diagnostic } from '../pipeline/load/diagnostics.js';
import { isAbsolute, relative } from '../platform/paths.js';

/** A command's result, as both JSON and text. */
export interface Answer {
  isFailure: boolean;
  diagnostics: Diagnostic[];
  /** Written to standard error, with or without `--json`. */
  notes?: (string | undefined)[];
  /** Notes for `--details`. */
  details?: () => string[];
  json: object;
  text?: () => string[];
}

export interface OutputFlags {
  json?: boolean;
  details?: boolean;
}

export function emit(
  { isFailure, diagnostics, notes = [], details, json, text }: Answer,
  flags: OutputFlags,
): void {
  const shown = diagnostics.map(diagnostic => ({
    ...diagnostic,
    file: shortPath(diagnostic.file),
  }));
  for (const line of diagnosticLines(shown)) tell(line);
  if (flags.json)
    process.stdout.write(`${JSON.stringify({ ...json, diagnostics: shown }, undefined, 2)}\n`);
  else process.stdout.write((text?.() ?? []).map(line => `${printable(line)}\n`).join(''));
  for (const note of notes) if (note) tell(note);
  if (flags.details) details?.().forEach(tell);
  process.exitCode = isFailure ? 1 : 0;
}

const MOST_ALIKE = 10;
const EXAMPLES = 3;

/**
 * Returns the lines that report diagnostics. Many warnings with one code would bury the rest, so
 * they are summarised with a few examples. The JSON lists them all.
 */
function diagnosticLines(diagnostics: Diagnostic[]): string[] {
  const placeOf = ({ file, line, column }: Diagnostic): string => `${file}:${line}:${column}`;
  const warnings = diagnostics.filter(diagnostic => !isError(diagnostic));
  const byCode = groupBy(warnings, ({ code }) => code);
  return diagnostics.flatMap(diagnostic => {
    const { code, message } = diagnostic;
    const lineWith = (text: string): string =>
      `${placeOf(diagnostic)}: ${isError(diagnostic) ? t`error` : t`warning`}: ${text} [${code}]`;
    const alike = isError(diagnostic) ? [] : byCode.get(code)!;
    if (alike.length <= MOST_ALIKE) return [lineWith(message)];
    if (diagnostic !== alike[0]) return [];
    return [
      lineWith(
        t`${alike.length} warnings of this kind, all of which --json lists. The first ${EXAMPLES}:`,
      ),
      ...alike.slice(0, EXAMPLES).map(example => `  ${placeOf(example)}: ${example.message}`),
    ];
  });
}

export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Replaces control characters, so that users' text cannot control the terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ').trimEnd();
}

export function shortPath(file: string): string {
  const fromHere = relative('.', file);
  return fromHere.startsWith('..') || isAbsolute(fromHere) ? file : fromHere || '.';
}
