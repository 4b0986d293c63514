// The limits that a teacher's or a turma's days can have, as the language writes them.
export const LIMIT_KINDS = [
  'most days a week',
  'least days a week',
  'most periods a day',
  'least periods a day',
  'most periods in a row',
  'most shifts a day',
  'most gaps a day',
  'most gaps a week',
  'least hours of rest',
  'most building changes a day',
  'most building changes a week',
  'least minutes between buildings',
] as const;

export type LimitKind = (typeof LIMIT_KINDS)[number];

export function dependsOnRooms(kind: LimitKind): boolean {
  return kind.includes('building');
}

/** Whether adding a lesson can never repair a violation of this kind of limit. */
export function onlyWorsens(kind: LimitKind): boolean {
  return !/gaps|least (days|periods)/.test(kind);
}

/** Returns a limit as it is written: "at most 1 gap a day". */
export function limitLine(kind: LimitKind, value: number): string {
  const [bound, ...words] = kind.split(' ');
  const counted = words.join(' ');
  return `at ${bound} ${value} ${value === 1 ? counted.replace(/s\b/, '') : counted}`;
}
