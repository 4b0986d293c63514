// The same text means different times at different institutions. One sheet keeps to one meaning.

/** The ways to read each thing that can be read in several, the usual one first. */
export const SPELLINGS = {
  /** In MWF or LMV. */
  'day-letters': ['english', 'english-h', 'spanish', 'spanish-k'],
  /** In a column of days, the number of Monday. */
  'day-numbers': ['monday-is-2', 'monday-is-1', 'monday-is-0'],
  /** "Seg-Qua". */
  'day-range': ['two-days', 'range'],
  /** "Seg 3-4". */
  numbers: ['hours', 'twelve-hours', 'lessons'],
  /** "8.5", which a spreadsheet also makes of 8.50. */
  decimals: ['fraction', 'minutes'],
  /** "08:00/10:00". */
  slash: ['start-and-end', 'two-starts'],
  /** "Seg, Qua 08:00-10:00, 14:00-16:00". */
  lists: ['each-day', 'in-pairs'],
  /** "Segunda, tarde". */
  comma: ['together', 'apart'],
  dates: ['day-first', 'month-first'],
} as const;

export type Aspect = keyof typeof SPELLINGS;

export type Spelling = { [Key in Aspect]: (typeof SPELLINGS)[Key][number] };

export const USUAL_SPELLING = Object.fromEntries(
  Object.entries(SPELLINGS).map(([aspect, [usual]]) => [aspect, usual]),
) as Spelling;
