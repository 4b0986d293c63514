// Parsers for the values of flags. A refused value is a usage error.
import { t } from '@vscode/l10n';
import { InvalidArgumentError } from 'commander';
import { parseTerm, type Term } from '../tables/term.js';
import { IGNORED } from '../importing/review/preview.js';
import type { Answers } from '../importing/review/questions.js';
import { SHEET_COLUMNS } from '../importing/sheet/columns.js';
import type { Where } from '../importing/sheet/filters.js';
import { MOST_SECONDS, MOST_SEED } from '../language/lowering/solve-settings.js';
import { listOf } from '../model/common/wording.js';
import { parseDate } from '../model/time/weekdays.js';
import { EXTENSIONS } from '../pipeline/output/publish.js';
import { exists } from '../platform/files.js';

function refuse(what: string): never {
  throw new InvalidArgumentError(t`Give ${what}.`);
}

function numberFlag(
  what: () => string,
  isRight: (value: number) => boolean,
): (text: string) => number {
  return text => {
    const value = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
    return isRight(value) ? value : refuse(what());
  };
}

export const secondsFlag = numberFlag(
  () => t`a number of seconds above 0 and at most ${MOST_SECONDS}`,
  value => value > 0 && value <= MOST_SECONDS,
);
export const seedFlag = numberFlag(
  () => t`a whole number from 0 to ${MOST_SEED}`,
  value => Number.isInteger(value) && value <= MOST_SEED,
);

export const countFlag = numberFlag(
  () => t`a whole number from 1`,
  value => Number.isInteger(value) && value >= 1,
);

export function termFlag(text: string): Term {
  return parseTerm(text) ?? refuse(t`a year and a term, such as 2016.2`);
}

export function columnFlag(
  text: string,
  earlier: Record<string, string> = {},
): Record<string, string> {
  const [, role, header] = /^(\w+)=(.*)$/.exec(text) ?? [];
  if (role === IGNORED) return { ...earlier, [`${IGNORED} ${header}`]: header };
  const roles = Object.keys(SHEET_COLUMNS);
  if (roles.includes(role)) return { ...earlier, [role]: header };
  const usual = [IGNORED, ...roles.filter(own => !/\d/.test(own))];
  return refuse(t`ROLE=HEADER, where the role is ${listOf(usual, 'or', usual.length)}`);
}

export function answerFlag(text: string, earlier: Answers = {}): Answers {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  return key
    ? { ...earlier, [key]: value }
    : refuse(t`QUESTION=ANSWER, such as day-range=two-days`);
}

export function whereFlag(text: string, earlier: Where = []): Where {
  const [, column, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  return column ? [...earlier, [column, value]] : refuse(t`COLUMN=VALUE, such as cod_depto=508`);
}

export function existingPathFlag(path: string, earlier: string[] = []): string[] {
  return exists(path) ? [...earlier, path] : refuse(t`a file or folder that exists`);
}

export function exportPathFlag(path: string): string {
  return EXTENSIONS.some(extension => path.toLowerCase().endsWith(extension))
    ? path
    : refuse(t`a name that ends in ${listOf(EXTENSIONS, 'or')}`);
}

export function dateFlag(text: string): string {
  return parseDate(text) ?? refuse(t`a date, such as 2026-03-02 or 02/03/2026`);
}

export function eachFlag(text: string): string {
  return ['turma', 'teacher'].includes(text) ? text : refuse(listOf(['turma', 'teacher'], 'or'));
}
