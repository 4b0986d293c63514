import { t } from '@vscode/l10n';
import { isAbsolute, relative } from 'node:path';
import type { Diagnostic } from '../pipeline/diagnostics.js';

/** What a command has to say, in both forms. */
export interface Answer {
  isFailure: boolean;
  diagnostics: Diagnostic[];
  /** For standard error, in either form. */
  notes?: (string | undefined)[];
  json: object;
  text?: () => string[];
}

export function emit(
  { isFailure, diagnostics, notes = [], json, text }: Answer,
  asJson = false,
): void {
  const shown = diagnostics.map(diagnostic => ({
    ...diagnostic,
    file: shortPath(diagnostic.file),
  }));
  for (const { file, line, column, severity, message, code } of shown)
    tell(
      `${file}:${line}:${column}: ${severity === 'error' ? t`error` : t`warning`}: ${message} [${code}]`,
    );
  if (asJson)
    process.stdout.write(`${JSON.stringify({ ...json, diagnostics: shown }, undefined, 2)}\n`);
  else process.stdout.write((text?.() ?? []).map(line => `${printable(line)}\n`).join(''));
  for (const note of notes) if (note) tell(note);
  process.exitCode = isFailure ? 1 : 0;
}

export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Users' text must not steer the terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ').trimEnd();
}

export function shortPath(file: string): string {
  const fromHere = relative('.', file);
  return fromHere.startsWith('..') || isAbsolute(fromHere) ? file : fromHere || '.';
}
