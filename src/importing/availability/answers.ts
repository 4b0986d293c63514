// A form's answers: a row for each teacher, and columns that ask when they can, cannot or would rather not teach.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../../history/problem.js';
import { ascending, range } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { timeCount, type Times, type Week } from '../../model/time/week.js';
import { readPhrase, timesOf } from './phrases.js';

type Sense = 'cannot' | 'avoids' | 'prefers' | 'can';

/** In this order, since "indisponível" has "disponível" in it. A negation turns the last two round. */
const SENSES: [Sense, RegExp][] = [
  ['avoids', /evit|avoid|rather not|if need|se (for )?(preciso|necessario)/],
  ['cannot', /indispon|restri|impedi|ocupad|bloque|unavailab|unable|cannot|busy/],
  ['prefers', /prefer|prefiro|gostaria|\bquer\b/],
  ['can', /dispon|\bpode|\bposso|livre|availab|\bcan\b|\bable\b|\bfree\b/],
];
const NEGATION = /\b(nao|nunca|sem|not|never)\b|n['’]t\b/;
const YES = /^(x|s|sim|y|yes|ok|true|verdadeiro|1|✓|✔)$/;
const NO =
  /^(-+|–|n|nao|no|false|falso|0|nenhum[a]?( dia| horario| turno| restricao)?|nao (ha|tenho)( restric\w+)?|sem restric\w+|none|nothing|n\/a)\.?$/;
const NOT_ABOUT_TIMES =
  /disciplina|materia|componente|curso|sala|course|subject|room|observ|coment|comment|note|motivo|justific|reason|carimbo|timestamp|e-?mail/;

export interface Question {
  column: number;
  header: string;
  sense: Sense;
  /** Its header does not say whether it asks when they can, or cannot. */
  isAssumed: boolean;
  /** The times that its header names, if any. */
  scope?: Times;
}

export function senseOf(text: string): Sense | undefined {
  const sense = SENSES.find(([, words]) => words.test(fold(text)))?.[0];
  if (!NEGATION.test(fold(text))) return sense;
  return (
    sense &&
    { can: 'cannot' as const, prefers: 'avoids' as const, cannot: sense, avoids: sense }[sense]
  );
}

export function questionsAmong(week: Week, headers: string[]): Question[] {
  return headers.flatMap((header, column) => {
    // A grid of a form repeats its question, and puts each line's label in brackets.
    const label = /\[([^\]]*)\]\s*$/.exec(header)?.[1];
    const { stretches, unknown } = readPhrase(week, label ?? header);
    const named = stretches.filter(({ days, periods }) => days ?? periods);
    const sense = senseOf(header);
    const isScoped =
      named.length > 0 &&
      (unknown.length === 0 ||
        (sense !== undefined && unknown.every(word => senseOf(word) ?? /^(nao|not)$/.test(word))));
    const asksOfTimes = /\b(dias?|horarios?|turnos?|quando|days?|times?|shifts?|when)\b/.test(
      fold(header),
    );
    if (!isScoped && (!sense || (NOT_ABOUT_TIMES.test(fold(header)) && !asksOfTimes))) return [];
    return {
      column,
      header,
      sense: sense ?? 'can',
      isAssumed: !sense,
      scope: isScoped ? timesOf(week, named) : undefined,
    };
  });
}

export interface Answers {
  unavailable: Times;
  avoids: Times;
}

/** Undefined if every cell is empty. A cell that is not wholly understood throws, so that half an answer is never taken. */
export function answersIn(
  week: Week,
  questions: Question[],
  cellUnder: (column: number) => string,
): Answers | undefined {
  const cells = questions.map(({ column }) => cellUnder(column));
  if (cells.every(cell => cell === '')) return undefined;
  const isGridFilled = (sense: Sense): boolean =>
    questions.some((own, at) => own.scope && own.sense === sense && cells[at] !== '');
  const found = { cannot: [] as number[], avoids: [] as number[] };
  for (const [at, question] of questions.entries()) {
    const { scope = range(timeCount(week)) } = question;
    // An empty line of a grid is a no, but a question left empty says nothing.
    if (cells[at] === '' && !(question.scope && isGridFilled(question.sense))) continue;
    const { sense, times } = answerTo(week, question, cells[at], scope);
    const others = scope.filter(time => !times.includes(time));
    if (sense === 'cannot' || sense === 'avoids') found[sense].push(...times);
    else if (sense === 'can') found.cannot.push(...others);
    else found.avoids.push(...others);
  }
  const unavailable = ascending(found.cannot);
  return {
    unavailable,
    avoids: ascending(found.avoids).filter(time => !unavailable.includes(time)),
  };
}

function answerTo(
  week: Week,
  question: Question,
  cell: string,
  scope: Times,
): { sense: Sense; times: Times } {
  const { sense, header } = question;
  const text = fold(cell).trim();
  if (/^sem restric|^nenhuma restric/.test(text)) return { sense: 'cannot', times: [] };
  if (text === '' || NO.test(text))
    return { sense, times: question.scope || sense !== 'prefers' ? [] : scope };
  if (question.scope && YES.test(text)) return { sense, times: scope };
  const { stretches, unknown } = readPhrase(week, cell);
  const own = senseOf(cell);
  if (own && question.scope && stretches.length === 0) return { sense: own, times: scope };
  if (unknown.length === 0 && stretches.length > 0)
    return { sense, times: timesOf(week, stretches).filter(time => scope.includes(time)) };
  throw new DataError(
    'availability/cell',
    t`${quoted(cell)}, under ${quoted(header)}, could not be read, so this row was left out. Write only days, shifts or hours, as in "Segunda de manhã, Quarta 14h-16h".`,
  );
}
