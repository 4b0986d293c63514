// The words, numbers and signs of days and times, in Portuguese, English and Spanish.
import { fold } from '../../model/common/wording.js';
import type { Week } from '../../model/time/week.js';
import { cagrHours, type Clock } from './clocks.js';
import { DATE } from './dates.js';
import { dayCalled, daysOfLetters, EVERY_DAY } from './days.js';
import type { Day, Meeting, Parity } from './meeting.js';
import type { Spelling } from './spelling.js';

/** A part of the day, from 0 for the morning, or a shift of the week by its name. */
export type ShiftName = number | string;

/** Words and signs that only tie the others together. */
const LINKS = {
  stop: /;|\n|\|/,
  comma: /,/,
  slash: /\//,
  dash: /-|\.\.+|~/,
  and: /e|y|and|&|\+/,
  to: /as|a|ao|al|to|through|thru/,
  until: /ate|until|till|hasta/,
  between: /entre|between/,
  after: /apos|depois|partir|after|despues/,
  onwards: /em diante|onwards?|en adelante/,
  before: /antes|before/,
  of: /:|d[aeo]s?|del|desde|n[ao]s|na|em|en|pel[ao]s?|por|on|in|at|of|from/,
  nothing:
    /os?|las?|los|el|the|feiras?|turnos?|periodos?|horarios?|horas?|hrs?|hs?|dias?|days?|somente|apenas|so|solo|only|semanal(mente)?|weekly|sempre/,
};

export type Link = keyof typeof LINKS;

type Meaning =
  | { kind: 'link'; link: Link }
  | { kind: 'days'; days: Day[] }
  | { kind: 'clock'; clock: Clock }
  | { kind: 'length'; minutes: number }
  | { kind: 'lesson'; number: number }
  | { kind: 'class-hours'; hours: string[] }
  | { kind: 'shift'; shift: ShiftName }
  | { kind: 'code'; meetings: Meeting[] }
  | { kind: 'parity'; parity: Parity }
  | { kind: 'date' }
  | { kind: 'place' }
  /** A word such as "todo" or "all", meaning the whole day or the whole week. */
  | { kind: 'whole' }
  /** A word that is not about times. */
  | { kind: 'word' };

/** A token, with its `text` as written. */
export type Token = Meaning & { text: string };

export interface Context {
  spelling: Spelling;
  /** The week, which may have its own names for days and shifts. */
  week?: Week;
}

export interface Scan extends Context {
  /** The match, with its capitals and accents. */
  written: string;
  /**
   * Whether letters may stand for days, which is so only if nothing else in the text names a day.
   */
  mayBeLetters: boolean;
  last?: Token;
}

type Rule = [RegExp, (groups: string[], scan: Scan) => Meaning | undefined];

function rule(source: string, read: Rule[1]): Rule {
  return [new RegExp(source, 'uy'), read];
}

const WORD_ENDS = String.raw`(?!\p{L})`;
const SIGAA_CODE = String.raw`([1-7]+)((?:[mtvn][1-9]+)+)(?![\d:])`;
const HALF = String.raw`(?:[\s:]?([ap])\.?\s?m\.?|([ap]))${WORD_ENDS}`;
const HOURS_WORD = String.raw`\s?(?:horas?|hours?|hrs?|hs?)${WORD_ENDS}`;
/** Matches a label such as "12" or "B-12" after a word, unless the label is a time. */
const LABEL = String.raw`[ .-]?(?!${SIGAA_CODE})(?:\p{L}-?)?\d+(?![\d:]|h\d|\.\d\d\s?-|\s?h\b)\p{L}?(?:[.-]\d+(?![\d:h]))*${WORD_ENDS}`;
const PARTS_OF_THE_DAY = [
  /^(manhas?|matutinos?|mornings?|mananas?)$/,
  /^(tardes?|vespertinos?|afternoons?)$/,
  /^(noites?|noc?turnos?|evenings?|nights?|noches?)$/,
];
const WEEKS = String.raw`(?:quinzenal|quincenal|semanas?|weeks?)`;

/** The lexer's rules. The first rule that matches and returns a meaning wins. */
export const RULES: Rule[] = [
  rule(DATE, () => ({ kind: 'date' })),
  // 3.0730-2 / ROOM
  rule(
    String.raw`([1-7])\.([012]\d[0-5]\d)-([1-9])(?!\d)(?: / ([^\n;,]*?)(?=\s*(?:[\n;,]|$|[1-7]\.\d{4}-)))?`,
    cagrCode,
  ),
  rule(SIGAA_CODE, sigaaCode),
  // quinzenal I, semanas ímpares, odd weeks
  rule(
    String.raw`(?:${WEEKS} (?:impar(?:es)?|a|i)|qui\p{L}+nal 1|(?:odd|impar(?:es)?)(?: weeks?)?)(?![\p{L}\d:])`,
    () => ({ kind: 'parity', parity: 'odd' }),
  ),
  rule(
    String.raw`(?:${WEEKS} (?:par(?:es)?|b|ii)|qui\p{L}+nal 2|(?:even|par(?:es)?)(?: weeks?)?)(?![\p{L}\d:])`,
    () => ({ kind: 'parity', parity: 'even' }),
  ),
  // 3ª aula
  rule(
    String.raw`(\d\d?)\s?[ªº°ao]\.? ?(?:aulas?|horarios?|tempos?|horas?)${WORD_ENDS}`,
    ([number]) => ({ kind: 'lesson', number: Number(number) }),
  ),
  // 2=08-10
  rule('([2-7])=', ([day]) => ({ kind: 'days', days: [Number(day)] })),
  // 2ª, 2a, 2ª-feira, 2f
  rule(
    String.raw`([2-6])(?:(?:\.?\s?[ªº°]|a(?!\d))s?\.?(?:[ -]?f(?:eiras?)?)?|[ -]?f(?:eiras?)?)${WORD_ENDS}`,
    ([day]) => ({ kind: 'days', days: [Number(day)] }),
  ),
  // (2h), por 1h30
  rule(
    String.raw`(?:(?:por|for|durante) |\+ ?|\()(\d)(?:[:h](\d\d)(?:min)?|${HOURS_WORD})(?=\s*(?:[),;]|$))`,
    lengthInHours,
  ),
  rule(String.raw`(\d{2,3}) ?min\p{L}*`, ([minutes]) => ({
    kind: 'length',
    minutes: Number(minutes),
  })),
  rule(String.raw`(?:meio[- ]?dia|mediodia|noon)${WORD_ENDS}`, () => ({
    kind: 'clock',
    clock: { hour: 12, minute: 0 },
  })),
  // 8, 8h, 8h30, 08:30:00, 8.5, 8:30 pm
  rule(
    String.raw`(\d\d?)(?:(?:h?:|h|\.)(\d\d)(?::\d\d(?:\.\d+)?|min)?|\.(\d))?(?!\d|[mtn]${WORD_ENDS})(${HOURS_WORD})?(?:${HALF})?`,
    clock,
  ),
  // 0830
  rule(String.raw`(\d\d?)(\d\d)(?!\d)()(${HOURS_WORD})?(?:${HALF})?`, clock),
  // (B204)
  rule(String.raw`(?<=\()\p{L}{1,4}-?\d{2,4}\p{L}?(?=\))`, () => ({ kind: 'place' })),
  // M12, after a day
  rule(String.raw`([mtn])([1-9]+)(?![\d:.h]|-\d)`, classHours),
  // Sala 12, Lab B
  rule(
    String.raw`(?:sala|lab\p{L}*|room|salon|aula|audit\p{L}*|anf\p{L}*|bloco)\.?(?:(?:${LABEL}){1,3}| [b-dg-k]${WORD_ENDS})`,
    () => ({ kind: 'place' }),
  ),
  rule(
    String.raw`(?:todos (?:os|los) dias|every ?day|daily|diariamente|qualquer dia|any day)${WORD_ENDS}`,
    () => ({ kind: 'days', days: EVERY_DAY }),
  ),
  rule(String.raw`(?:\p{L}{1,4}-?\d{3}|\p{L}{2,4}-?\d\d)\p{L}?(?![\p{L}\d:-])`, roomLabel),
  rule(String.raw`(?:em diante|en adelante|\p{L}+(?:[- ]feiras?)?)`, knownWord),
  rule(String.raw`\p{L}+(?:${LABEL})?|\p{N}+`, () => ({ kind: 'word' })),
  rule(String.raw`\.\.+|[;\n|,/~&+:-]`, (_, { written }) => linkIn(written)),
];

const LINK_PATTERNS = Object.entries(LINKS).map(
  ([link, { source }]) => [link as Link, new RegExp(`^(?:${source})$`)] as const,
);

function sigaaCode([days, hours]: string[]): Meaning {
  // SUAP writes V, for "vespertino", where SIGAA has T.
  const runs = hours.toUpperCase().replaceAll('V', 'T').match(/\D\d+/g)!;
  const meetings = [...days].flatMap(day =>
    runs.map(([letter, ...digits]) => ({
      day: Number(day),
      hours: digits.sort().map(digit => letter + digit),
    })),
  );
  return { kind: 'code', meetings };
}

function cagrCode([day, start, count, room]: string[], { written }: Scan): Meaning {
  const place = room ? written.slice(-room.length) : undefined;
  const hours = cagrHours(start, Number(count));
  return { kind: 'code', meetings: hours.map(own => ({ day: Number(day), ...own, place })) };
}

function classHours([letter, digits]: string[]): Meaning {
  return { kind: 'class-hours', hours: [...digits].map(digit => letter.toUpperCase() + digit) };
}

/** Reads a label such as "L520" as a place, if it follows the hours. */
function roomLabel(_: string[], { last, written }: Scan): Meaning | undefined {
  if (dayCalled(fold(written).replace(/-?\d.*/, ''))) return undefined;
  return last?.kind === 'clock' || last?.kind === 'code' ? { kind: 'place' } : undefined;
}

function lengthInHours([hours, minutes = '0']: string[], { last }: Scan): Meaning | undefined {
  if (last?.kind !== 'clock' || Number(hours) > 5) return undefined;
  return { kind: 'length', minutes: Number(hours) * 60 + Number(minutes) };
}

function clock([hour, minutes, tenths, unit, ...halves]: string[], { spelling }: Scan): Meaning {
  const letter = halves.find(Boolean);
  const half = letter ? (`${letter}m` as Clock['half']) : undefined;
  const isHalfAnHour = tenths === '5' && spelling.decimals === 'fraction';
  // No class starts at any other fraction of an hour, so Infinity makes such a time invalid.
  const ofTenths =
    spelling.decimals === 'minutes' || tenths === '0' ? 10 * Number(tenths) : Infinity;
  const minute = isHalfAnHour ? 30 : tenths ? ofTenths : Number(minutes ?? 0);
  const isBare = !minutes && !tenths && !unit && !half;
  return {
    kind: 'clock',
    clock: { hour: Number(hour), minute, half, isBare, isPadded: hour[0] === '0' },
  };
}

function knownWord(
  _: string[],
  { written, spelling, week, mayBeLetters }: Scan,
): Meaning | undefined {
  const word = fold(written);
  const day = dayCalled(word, week);
  if (day !== undefined) return { kind: 'days', days: [day] };
  const ownShift = week?.shifts.find(({ name }) => name.length > 1 && fold(name) === word)?.name;
  const part = partOfDayCalled(word);
  if (part >= 0 || ownShift) return { kind: 'shift', shift: part >= 0 ? part : ownShift! };
  // "Ma" may be a day even beside a day's full name, such as "Martes", but "A" is then a word.
  const looksLikeLetters = mayBeLetters
    ? /^(\p{Lu}\p{Ll}?)+$/u.test(written)
    : /^[LMJV][aiuAIU]$/.test(written);
  const days = looksLikeLetters ? daysOfLetters(word, spelling) : undefined;
  if (days) return { kind: 'days', days };
  if (/^(tod[oa]s?|inteir[oa]|integral|qualquer|all|any|every|whole)$/.test(word))
    return { kind: 'whole' };
  return linkIn(word);
}

/** Returns the part of the day that a word names, or -1 if it names none. */
export function partOfDayCalled(word: string): number {
  return PARTS_OF_THE_DAY.findIndex(names => names.test(fold(word)));
}

function linkIn(text: string): Meaning | undefined {
  const [link] = LINK_PATTERNS.find(([, pattern]) => pattern.test(text)) ?? [];
  return link && { kind: 'link', link };
}
