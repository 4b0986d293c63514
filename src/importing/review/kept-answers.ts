// Reads and writes the file that keeps a user's answers from one term's import to the next.
import { t } from '@vscode/l10n';
import type { DataProblem } from '../../tables/problem.js';
import type { Answers } from './questions.js';

const LINE = /^([^#=][^=]*?)\s*=\s*(.*)$/;

export function answersIn(text: string): { answers: Answers; problems: DataProblem[] } {
  const answers: Answers = {};
  const problems: DataProblem[] = [];
  for (const [at, line] of linesOf(text).entries()) {
    const [, key, value] = LINE.exec(line.trim()) ?? [];
    if (key) answers[key] = value;
    else if (!/^\s*(#|$)/.test(line)) {
      const message = t`This line is not an answer, and was passed over. Write it as "day-range = two-days", or delete it.`;
      problems.push({ severity: 'warning', code: 'import/kept-answer', message, row: at + 1 });
    }
  }
  return { answers, problems };
}

/** Returns the text with `answers` set and other lines kept. An undefined answer is removed. */
export function withAnswers(text: string, answers: Partial<Answers>): string {
  const head = `# ${t`Answers given when importing, so that the next sheet needs none. Delete a line to be asked again.`}`;
  const lines = text.trim() === '' ? [head] : linesOf(text.trimEnd());
  for (const [key, value] of Object.entries(answers)) {
    const at = lines.findLastIndex(line => LINE.exec(line.trim())?.[1] === key);
    const own = value === undefined ? [] : [`${key} = ${value}`.replace(/\s+/g, ' ').trim()];
    lines.splice(at < 0 ? lines.length : at, 1, ...own);
  }
  return `${lines.join('\n')}\n`;
}

function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}
