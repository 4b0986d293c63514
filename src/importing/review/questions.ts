// The questions that a sheet leaves open. An import goes on with each proposed answer, and tells
// the user about it.
import { t } from '@vscode/l10n';
import { quoted, type DataProblem } from '../../tables/problem.js';
import { listOf } from '../../model/common/wording.js';

export interface Choice {
  value: string;
  label: string;
}

export interface Question {
  /** The question's name in `--answer` and in the file of answers. */
  key: string;
  text: string;
  choices: Choice[];
  /** Absent where no answer is safe to assume. */
  proposed?: string;
  /** The row that raised the question. */
  row?: number;
  /** The flag that answers the question, up to its value. By default, `--answer key=`. */
  flag?: string;
  /** A regular expression for answers allowed besides the choices, such as a number of minutes. */
  pattern?: string;
  /** Whether the proposed answer is what anyone would expect, and so needs no warning. */
  isQuiet?: boolean;
  /** Whether the answer holds for this term alone, and so is not kept. */
  isPassing?: boolean;
}

export interface Asked extends Question {
  /** The user's answer, given now or in an earlier term. */
  answer?: string;
}

export type Answers = Record<string, string>;

export class Questions {
  private readonly byKey = new Map<string, Asked>();
  private readonly faults: DataProblem[] = [];

  /**
   * An answer `kept` from an earlier sheet is ignored if it does not suit this sheet's question.
   */
  constructor(
    private readonly given: Answers = {},
    private readonly kept: Answers = {},
    /** Whether the user sees the proposed answers, which then count as the user's own. */
    readonly areShown = false,
  ) {}

  get all(): Asked[] {
    return [...this.byKey.values()];
  }

  /** Whether an open question or an invalid answer stops the import from writing anything. */
  get isBlocked(): boolean {
    return this.problems.some(({ severity }) => severity === 'error');
  }

  hasAnswerTo(key: string): boolean {
    return Object.hasOwn(this.given, key) || Object.hasOwn(this.kept, key);
  }

  /**
   * Records a question, and returns the user's answer or else the proposed one. With neither,
   * returns the first choice, so that a preview can go on.
   */
  ask(question: Question): string {
    const { key, proposed, choices } = question;
    if (!this.byKey.has(key)) this.byKey.set(key, { ...question, answer: this.answerTo(question) });
    return this.byKey.get(key)!.answer ?? proposed ?? choices[0].value;
  }

  /**
   * An error for each question that stops the import, and a warning for each answer that was
   * assumed.
   */
  get problems(): DataProblem[] {
    const open = this.all.filter(({ answer, isQuiet }) => answer === undefined && !isQuiet);
    return [...this.faults, ...open.map(problemOf)];
  }

  private answerTo({ key, choices, pattern, proposed, row }: Question): string | undefined {
    const fits = (answer: string): boolean =>
      choices.some(({ value }) => value === answer) ||
      (pattern !== undefined && new RegExp(pattern).test(answer));
    const [given, kept] = [this.given[key], this.kept[key]] as (string | undefined)[];
    if (given === undefined && kept !== undefined && fits(kept)) return kept;
    if (given === undefined) return this.areShown ? proposed : undefined;
    if (fits(given)) return given;
    const values = listOf(
      choices.map(({ value }) => value),
      'or',
    );
    const message = t`${quoted(given)} does not answer ${key}. Give ${values}.`;
    this.faults.push({ severity: 'error', code: 'import/answer', message, row });
    return undefined;
  }
}

/** Returns the flag that gives an answer, such as "--answer day-range=range". */
export function flagFor({ key, flag }: Question, value: string): string {
  const [name, ...start] = (flag ?? `--answer ${key}=`).split(' ');
  const argument = start.join(' ') + value;
  return `${name} ${/^[\p{L}\d=._/-]+$/u.test(argument) ? argument : JSON.stringify(argument)}`;
}

function problemOf(question: Question): DataProblem {
  const { text, choices, proposed, row } = question;
  const flags = listOf(
    choices.map(({ value }) => flagFor(question, value)),
    'or',
    4,
  );
  if (proposed === undefined) {
    const message = t`${text} Nothing is written until this is answered, in the preview or with ${flags}.`;
    return { severity: 'error', code: 'import/question', message, row };
  }
  const { label } = choices.find(({ value }) => value === proposed)!;
  const message = t`${text} Assumed: ${label}. To settle it, answer in the preview or with ${flags}.`;
  return { severity: 'warning', code: 'import/assumed', message, row };
}
