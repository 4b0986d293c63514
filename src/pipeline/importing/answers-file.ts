// The file beside a semester that keeps the answers to an import's questions.
import { t } from '@vscode/l10n';
import { decodeText } from '../../tables/decode.js';
import { answersIn, withAnswers } from '../../importing/review/kept-answers.js';
import type { Answers, Questions } from '../../importing/review/questions.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import { listOf } from '../../model/common/wording.js';
import type { Diagnostic } from '../load/diagnostics.js';
import { inFile, type PlannedFile } from '../setup/plan.js';
import { join } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

const FILE_NAME = 'import-answers.txt';

export class AnswersFile {
  readonly answers: Answers;
  readonly warnings: Diagnostic[];
  private readonly path: string;
  /** The file's text. Undefined if the file exists but is unreadable, so must not be replaced. */
  private readonly text?: string;

  constructor(folder: string) {
    this.path = join(folder, FILE_NAME);
    const { value, problem } = exists(this.path)
      ? readDataFile(this.path, decodeText)
      : { value: '' };
    const { answers, problems } = answersIn(value ?? '');
    this.text = value;
    this.answers = answers;
    this.warnings = (problem ? [{ ...problem, severity: 'warning' as const }] : problems).map(
      inFile(this.path),
    );
  }

  /**
   * Returns the file updated with the answers to `questions` and with `others`, or no file if it
   * already has them all.
   */
  updated(questions: Questions, others: Partial<Answers> = {}): PlannedFile[] {
    const changes = Object.entries({ ...lastingAnswersTo(questions), ...others }).filter(
      ([key, value]) => this.answers[key] !== value,
    );
    if (changes.length === 0 || this.text === undefined) return [];
    return [{ path: this.path, text: withAnswers(this.text, Object.fromEntries(changes)) }];
  }

  /** Returns a note on which of the answers used came from this file. */
  notesOn(questions: Questions, others: Partial<Answers> = {}): string[] {
    const used = Object.entries({ ...lastingAnswersTo(questions), ...others })
      .filter(([key, value]) => value !== undefined && this.answers[key] === value)
      .map(([key, value]) => `${key} = ${value}`);
    return used.length > 0 ? [t`Answered by ${FILE_NAME}: ${listOf(used)}.`] : [];
  }
}

function lastingAnswersTo(questions: Questions): Partial<Answers> {
  const lasting = questions.all.filter(
    ({ answer, isPassing }) => answer !== undefined && !isPassing,
  );
  return Object.fromEntries(lasting.map(({ key, answer }) => [key, answer]));
}
