// Works out what each column of a form asks.
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { valuesUnder } from '../../tables/clues.js';
import { columnName, type Header } from '../../tables/header.js';
import { fold } from '../../model/common/wording.js';
import type { Times, Week } from '../../model/time/week.js';
import { IGNORED } from '../review/preview.js';
import type { Choice, Questions } from '../review/questions.js';
import { readPhrase, type Clause } from '../when/phrase.js';
import { USUAL_SPELLING, type Spelling } from '../when/spelling.js';
import { SENSES, understandingOf, type Sense } from './senses.js';
import { timesOfClauses } from './stretches.js';

export interface Field {
  column: number;
  header: string;
  sense: Sense;
  /** Whether `sense` is a guess, because neither the header nor the user has stated it. */
  isAssumed: boolean;
  /** The times that the header names, if any. */
  scope?: Times;
}

/** In forms, "Seg-Qua" means three days, and every number is a clock time. */
export const FORM_SPELLING: Spelling = {
  ...USUAL_SPELLING,
  'day-range': 'range',
  numbers: 'twelve-hours',
};

const NOT_ABOUT_TIMES =
  /disciplina|materia|componente|curso|sala|course|subject|room|observ|coment|comment|note|motivo|justific|reason|carimbo|timestamp|e-?mail/;
const ABOUT_TIMES = /\b(dias?|horarios?|turnos?|quando|cuando|days?|times?|shifts?|when)\b/;
const EXAMPLE = /\b(ex|exemplos?|ej|ejemplo|e\.g|example|como|such as)\b[^]*/i;
/** Ordinary words that are spelt like days, as in "pode ter aula" and "segunda opção". */
const NO_DAY =
  /(?<!\p{L})(ter|TER(?= \p{L}{4})|sun|sat|mar|[Ss]egunda (opç|escolha|prefer)\p{L}*)(?!\p{L})/gu;

export function meaningsOfAField(): Choice[] {
  const labels: Record<Sense, string> = {
    can: t`When they can teach`,
    cannot: t`When they cannot`,
    avoids: t`When they would rather not`,
    prefers: t`When they would like to`,
  };
  return [
    ...SENSES.map(value => ({ value, label: labels[value] })),
    { value: IGNORED, label: t`Ignored` },
  ];
}

export function fieldsOf(
  week: Week,
  { cells, indexes, sample, row }: Header<string>,
  questions: Questions,
): Field[] {
  return cells.flatMap((header, column) => {
    if (column === indexes.teacher) return [];
    const key = `meaning.${columnName(cells, column)}`;
    const values = valuesUnder(column, sample);
    const understood = understandingOf(header);
    const scope = scopeOf(week, header, understood !== undefined);
    const isAboutTimes =
      scope !== undefined || (understood ? asksOfTimes(header, values) : holdsTimes(week, values));
    if (!isAboutTimes && !questions.hasAnswerTo(key)) return [];
    const ask = (): string =>
      questions.ask({
        key,
        text: t`What does the column ${quoted(header)} say?`,
        choices: meaningsOfAField(),
        proposed: understood ? understood.sense : scope ? 'can' : IGNORED,
        row,
      });
    // A header that is only a day or hour is taken to mean "can teach". The import's notes say so.
    const plain = understood ? understood.isSure && understood.sense : scope && 'can';
    const sense = plain && !questions.hasAnswerTo(key) ? plain : ask();
    const isAssumed = !understood && !questions.hasAnswerTo(key);
    return sense === IGNORED ? [] : { column, header, sense: sense as Sense, isAssumed, scope };
  });
}

/** Whether a column asks about times. A yes-or-no question that names no time does not. */
function asksOfTimes(header: string, values: string[]): boolean {
  const isYesOrNo =
    values.length > 0 &&
    values.every(cell => /^(sim|si|yes|nao|no|talvez|maybe)\W*$/.test(fold(cell)));
  return !isYesOrNo && (!NOT_ABOUT_TIMES.test(fold(header)) || ABOUT_TIMES.test(fold(header)));
}

function holdsTimes(week: Week, values: string[]): boolean {
  const namesADay = (cell: string): boolean => {
    const { clauses, leftovers } = readPhrase(cell, { spelling: FORM_SPELLING, week });
    return cell.length > 2 && leftovers.length === 0 && clauses.some(({ days }) => days.length > 0);
  };
  return 2 * values.filter(namesADay).length > values.length;
}

/**
 * Returns the times that a header names, if any. `isASentence` says that the header is known to ask
 * about times, so its other words can be ignored.
 */
function scopeOf(week: Week, header: string, isASentence: boolean): Times | undefined {
  const read = (text: string): ReturnType<typeof readPhrase> =>
    readPhrase(text, { spelling: FORM_SPELLING, week });
  // A form's grid repeats its question in each header, with the line's label in brackets.
  const label = /\[([^\]]*)\]\s*$/.exec(header)?.[1];
  const { clauses, leftovers } = read(label ?? header);
  const isNarrow = ({ days, hours }: Clause): boolean =>
    days.length > 0 || hours.some(own => Object.keys(own).length > 0);
  if (leftovers.length === 0 && clauses.some(isNarrow) && !/^\s*\d+\s*$/.test(label ?? header))
    return timesOfClauses(week, clauses);
  if (!isASentence) return undefined;

  const sentence = (label ?? header).replace(EXAMPLE, '').replace(NO_DAY, ' ');
  const named = read(
    sentence.replace(/(?<!\p{L})\p{Lu}{1,2}(?!\p{L})|(?<![\d:h])\d+(?:[./]\d+)*\b(?![:ªº])/gu, ' '),
  )
    .clauses.map(clause => ({
      ...clause,
      hours: clause.hours.filter(
        ({ shift, end, isOpen }) => (shift ?? end ?? isOpen) !== undefined,
      ),
    }))
    .filter(isNarrow);
  return named.length > 0 ? timesOfClauses(week, named) : undefined;
}
