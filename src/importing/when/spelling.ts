// The same text means different times at different institutions, but one sheet is consistent.

/** For each ambiguous notation, the ways to read it, with the usual way first. */
export const SPELLINGS = {
  /** Which letters stand for the days, as in MWF or LMV. */
  'day-letters': ['english', 'english-h', 'spanish', 'spanish-k'],
  /** In a column of days, the number of Monday. */
  'day-numbers': ['monday-is-2', 'monday-is-1', 'monday-is-0'],
  /** Whether "Seg-Qua" is two days or a range of three. */
  'day-range': ['two-days', 'range'],
  /** Whether the numbers in "Seg 3-4" are hours of the clock or numbered lessons. */
  numbers: ['hours', 'twelve-hours', 'lessons'],
  /** Whether "8.5" is 8:30, or 8.50 with its zero dropped by a spreadsheet. */
  decimals: ['fraction', 'minutes'],
  /** Whether "08:00/10:00" is a start and an end, or two starts. */
  slash: ['start-and-end', 'two-starts'],
  /** Whether "Seg, Qua 08:00-10:00, 14:00-16:00" gives each day both ranges, or one range each. */
  lists: ['each-day', 'in-pairs'],
  /** Whether "Segunda, tarde" is Monday afternoon, or Monday and every afternoon. */
  comma: ['together', 'apart'],
  dates: ['day-first', 'month-first'],
} as const;

export type Aspect = keyof typeof SPELLINGS;

export type Spelling = { [Key in Aspect]: (typeof SPELLINGS)[Key][number] };

export const USUAL_SPELLING = Object.fromEntries(
  Object.entries(SPELLINGS).map(([aspect, [usual]]) => [aspect, usual]),
) as Spelling;
