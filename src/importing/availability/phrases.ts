// Days, shifts and hours as a teacher writes them on a form, in Portuguese or English.
import { range } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { timeAt, type Times, type Week } from '../../model/time/week.js';
import { dayNumberOf, dayNumbersOf } from '../../model/time/weekdays.js';

/** Some periods of some days. What is absent is not narrowed. */
export interface Stretch {
  days?: number[];
  periods?: number[];
}

export interface Phrase {
  stretches: Stretch[];
  /** The words that were not understood. */
  unknown: string[];
}

const FILLERS = new Set(
  `a as ao de da das do dos e em na nas no nos o os pela pelas pelo por feira feiras turno periodo horario dia dias todo toda todos todas inteiro inteira integral
  somente apenas so and at on in the of from all any every day days whole only`.split(/\s+/),
);
const PARTS_OF_THE_DAY: [RegExp, number, number][] = [
  [/^(manhas?|matutino|mornings?)$/, 0, 12],
  [/^(tardes?|vespertino|afternoons?)$/, 12, 18],
  [/^(noites?|noturno|evenings?|nights?)$/, 18, 24],
];
const CLOCK = String.raw`(\d\d?)(?:[:h](\d\d))?\s*(h(?:oras|s)?\b|am\b|pm\b)?`;
const TO = String.raw`(?:-|–|as|a|ate|to|until)`;
const WORD = String.raw`[2-6][aª](?![\p{L}])|\p{L}+`;
const TOKENS = new RegExp(
  [
    String.raw`(?<after>(?:apos|depois|a partir|after)(?: d?as?)? ${CLOCK})`,
    String.raw`(?<before>(?:ate|antes|before|until)(?: d?as?)? ${CLOCK})`,
    String.raw`(?<hours>${CLOCK}\s*${TO}\s*${CLOCK})`,
    String.raw`(?<hour>\d\d?(?:[:h]\d\d|h\b|\s?[ap]m\b))`,
    String.raw`(?<word>${WORD}|[\p{L}\d]+|[-–])`,
  ].join('|'),
  'gu',
);

export function readPhrase(week: Week, text: string): Phrase {
  const phrase: Phrase = { stretches: [], unknown: [] };
  for (const item of fold(text)
    .replaceAll(/[- ]feiras?/g, '')
    .split(/[,;\n/]/))
    readItem(week, item, phrase);
  return phrase;
}

/** "Segunda e quarta de manhã" is one stretch. A day that follows a shift or an hour starts another. */
function readItem(week: Week, item: string, { stretches, unknown }: Phrase): void {
  const before = stretches.at(-1);
  let open: Stretch | undefined;
  let lastDay: number | undefined;
  let isInARange = false;
  for (const { 0: token, groups } of item.matchAll(TOKENS)) {
    const day = groups!.word ? weekdayIn(week, token) : undefined;
    const periods = day === undefined ? periodsIn(week, token, groups!) : undefined;
    if (day !== undefined) {
      if (!open || (open.days && open.periods)) stretches.push((open = {}));
      const numbers: number[] = isInARange
        ? range(8).filter(own => own > lastDay! && own <= day)
        : [day];
      open.days = [...(open.days ?? []), ...numbers.flatMap(number => daysNumbered(week, number))];
    } else if (periods) {
      // In "Segunda de manhã, tarde", the afternoon is Monday's.
      if (!open) stretches.push((open = { days: before?.periods && before.days }));
      if (
        open.periods === undefined &&
        open.days === before?.days &&
        isBeforeADay(week, item, token)
      )
        open.days = undefined;
      open.periods = [...(open.periods ?? []), ...periods];
    } else if (!FILLERS.has(token) && !/^(-|–|ate|to|through)$/.test(token)) unknown.push(token);
    isInARange =
      day === undefined && lastDay !== undefined && new RegExp(`^(${TO}|through)$`).test(token);
    if (!isInARange) lastDay = day;
  }
  if (!open && /\b(tod[oa]s?|integral|all|any|every|whole)\b/.test(item)) stretches.push({});
}

/** As in "manhã de quarta". */
function isBeforeADay(week: Week, item: string, token: string): boolean {
  const rest = item.slice(item.indexOf(token) + token.length);
  return (rest.match(new RegExp(WORD, 'gu')) ?? []).some(
    word => weekdayIn(week, word) !== undefined,
  );
}

/** As SIGAA counts. A day of the week that has no such number comes after them. */
function weekdayIn(week: Week, word: string): number | undefined {
  const own = week.days.findIndex(name => fold(name) === word);
  if (own >= 0) return dayNumbersOf(week)[own] ?? 8 + own;
  return /^[2-6][aª]$/.test(word)
    ? Number(word[0])
    : (dayNumberOf(word) ?? dayNumberOf(word.replace(/s$/, '')));
}

function daysNumbered(week: Week, number: number): number[] {
  return range(week.days.length).filter(day => (dayNumbersOf(week)[day] ?? 8 + day) === number);
}

function periodsIn(
  week: Week,
  token: string,
  kinds: Record<string, string | undefined>,
): number[] | undefined {
  const overlapping = (from: number, to: number): number[] =>
    range(week.periods.length).filter(
      period => week.periods[period].start < to && week.periods[period].end > from,
    );
  if (kinds.word) {
    const shift = week.shifts.find(({ name }) => fold(name) === token);
    const [, from, to] = PARTS_OF_THE_DAY.find(([name]) => name.test(token)) ?? [];
    if (shift || from === undefined) return shift?.periods;
    const named = week.shifts.find(({ name }) =>
      PARTS_OF_THE_DAY.some(([part, start]) => start === from && part.test(fold(name))),
    );
    return (
      named?.periods ??
      overlapping(0, to! * 60).filter(period => week.periods[period].start >= from * 60)
    );
  }
  const [first, second] = minutesIn(token);
  if (first > 24 * 60 || second > 24 * 60 || second <= first) return undefined;
  if (kinds.after) return overlapping(first, Infinity);
  return kinds.before ? overlapping(0, first) : overlapping(first, second ?? first + 1);
}

/** In "2-4 pm", the first hour is in the afternoon too. */
function minutesIn(token: string): number[] {
  const clocks = [...token.matchAll(new RegExp(CLOCK, 'g'))];
  const [, lastHour, , lastHalf] = clocks.at(-1)!;
  return clocks.map(([, hour, minutes = '0', half]) => {
    const isAfternoon =
      (half ?? (Number(hour) % 12 <= Number(lastHour) % 12 ? lastHalf : undefined)) === 'pm';
    return (isAfternoon ? (Number(hour) % 12) + 12 : Number(hour)) * 60 + Number(minutes);
  });
}

export function timesOf(week: Week, stretches: Stretch[]): Times {
  return stretches.flatMap(
    ({ days = range(week.days.length), periods = range(week.periods.length) }) =>
      days.flatMap(day => periods.map(period => timeAt(week, day, period))),
  );
}
