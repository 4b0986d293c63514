// Real sheets put a teacher, a room or a turma in two classes at once. The semester must allow what
// really happens.
import { t } from '@vscode/l10n';
import { deadlockAmong, type Clashes } from '../../model/combinations.js';
import {
  getOrCreate,
  groupBy,
  indexBy,
  joinedBy,
  pairsOf,
  unique,
} from '../../model/common/collections.js';
import { listOf } from '../../model/common/wording.js';
import { areSections, type Discipline, type Relation, type Turma } from '../../model/semester.js';
import { meet, meetAt, weeksAt } from '../../model/time/teaching-weeks.js';
import { timeName, type Week } from '../../model/time/week.js';
import { requestsAmong } from '../../model/units.js';
import { clashesAmong, crowdsBy, type Entry } from './entry.js';
import { Ledger } from '../review/ledger.js';
import { placeKey } from '../names.js';

export interface DraftRelation extends Relation {
  /** The text of a TODO comment on the relation's line. */
  doubt?: string;
}

/**
 * Returns the groups of entries that are one class under several labels: those with the same times,
 * weeks and places, and a teacher in common.
 */
export function jointClassesOf(entries: Entry[]): Entry[][] {
  const keyOf = ({ times, places, discipline }: Entry): string =>
    JSON.stringify([places.map(placeKey), times, discipline.weeks, discipline.weeksByTime]);
  const staffed = entries.filter(
    ({ times, discipline }) => times.length > 0 && discipline.teachers.length > 0,
  );
  return [...groupBy(staffed, keyOf).values()]
    .filter(({ length }) => length > 1)
    .flatMap(alike => joinedBy(alike, ({ discipline }) => discipline.teachers))
    .filter(({ length }) => length > 1);
}

/**
 * Fixes classes at their times where whole teaching weeks would show a false clash, as when one
 * module ends and another starts in the same week. Only fixed times can have their own weeks.
 */
export function fixWhereWeeksMislead(entries: Entry[]): void {
  const keysAt = ({ discipline, places }: Entry, at: number): unknown[] => [
    ...discipline.teachers,
    ...discipline.requiredFor,
    ...(places[at] ? [placeKey(places[at])] : []),
  ];
  const dated = entries.filter(({ exact }) => exact.weeksByTime);
  const misled = [...crowdsBy(dated, keysAt)].flatMap(([, time, crowd]) =>
    [...pairsOf(crowd)].filter(
      ([a, b]) => meetAt(a.discipline, b.discipline, time) && !meetAt(a.exact, b.exact, time),
    ),
  );
  for (const { discipline, times, exact } of unique(misled.flat())) {
    if (times.every(time => String(weeksAt(exact, time)) === String(discipline.weeks))) continue;
    Object.assign(discipline, exact, {
      weeks: undefined,
      fixed: times,
      choices: undefined,
      shift: undefined,
      span: undefined,
      ignoresSlots: false,
    });
  }
}

/**
 * Returns a relation that allows each double booking, and warns of it. `classOf` gives the same
 * value for entries that are one class.
 */
export function allowancesFor(
  week: Week,
  entries: Entry[],
  classOf: (entry: Entry) => unknown,
  ledger: Ledger,
  declared: Relation[],
): DraftRelation[] {
  const relations: DraftRelation[] = [];
  const allowed = new Set<string>();
  const areDistinct = (a: Entry, b: Entry): boolean => classOf(a) !== classOf(b);

  function allow<Key>(
    kind: 'overlap' | 'share',
    keysAt: (entry: Entry, at: number) => Key[],
    nameOf: (key: Key) => string,
    isForbidden: (a: Entry, b: Entry) => boolean,
  ): void {
    for (const [key, time, crowd] of crowdsBy(entries, keysAt)) {
      for (const clashing of clashesAmong(crowd, time)) {
        const forbidden = [...pairsOf(clashing)].filter(
          ([a, b]) => !(a.isDeclared && b.isDeclared) && isForbidden(a, b),
        );
        const pairs = forbidden.map(([a, b]) => `${kind} ${a.discipline.id} ${b.discipline.id}`);
        if (pairs.every(pair => allowed.has(pair))) continue;
        for (const pair of pairs) allowed.add(pair);
        const involved = clashing.filter(entry => forbidden.some(pair => pair.includes(entry)));
        const members = involved.map(({ discipline }) => discipline);
        // A clash among another department's classes is not the user's to fix, so is not reported.
        if (involved.every(({ isForeign }) => isForeign)) {
          relations.push({ kind, members });
          continue;
        }
        const doubt = t`${nameOf(key)} has these at once, at ${timeName(week, time)}`;
        relations.push({ kind, members, doubt });
        const message = t`${nameOf(key)} has ${listOf(members.map(({ id }) => id))} at once, at ${timeName(week, time)}. A line with "${kind}", marked TODO, allows it: delete that line to have them put apart.`;
        ledger.warn('import/double-booked', message, involved.at(-1)!.row);
      }
    }
  }

  allow(
    'overlap',
    ({ discipline }) => discipline.teachers,
    ({ title }) => title,
    areDistinct,
  );
  allow(
    'share',
    ({ rooms }, at) => rooms.slice(at, at + 1),
    ({ title }) => title,
    areDistinct,
  );
  // If a code has other sections, a student may be able to avoid the clash.
  const sections = groupBy(entries, ({ discipline }) => discipline.code);
  const isTheOnlyOne = ({ discipline }: Entry): boolean =>
    sections
      .get(discipline.code)!
      .every(
        other =>
          other.discipline === discipline ||
          !other.discipline.requiredFor.some(turma => discipline.requiredFor.includes(turma)),
      );
  const isInescapable = (a: Entry, b: Entry): boolean =>
    !areSections(a.discipline, b.discipline) &&
    (!areDistinct(a, b) || (isTheOnlyOne(a) && isTheOnlyOne(b)));
  allow(
    'overlap',
    ({ discipline }) => discipline.requiredFor,
    ({ id }) => id,
    isInescapable,
  );
  for (const deadlock of deadlocksAmong(entries, [...declared, ...relations])) {
    const { turma, a, b } = deadlock;
    const members = [a.discipline, b.discipline];
    const doubt = t`${turma.id} has no choice of sections without a clash`;
    relations.push({ kind: 'overlap', members, doubt });
    const message = t`${turma.id} has no choice of sections without a clash, such as that of ${listOf(members.map(({ id }) => id))}. A line with "overlap", marked TODO, allows it: delete that line to have them put apart.`;
    ledger.warn('import/double-booked', message, b.row);
  }
  return relations;
}

/** Yields clashes to allow, one at a time, until each turma has a clash-free choice of sections. */
function* deadlocksAmong(
  entries: Entry[],
  relations: Relation[],
): Generator<{ turma: Turma; a: Entry; b: Entry }> {
  const entryOf = new Map(entries.map(entry => [entry.discipline, entry]));
  const partners = new Map<Discipline, Set<Discipline>>();
  const allow = ({ kind, members }: Relation): void => {
    for (const member of kind === 'overlap' ? members : [])
      for (const other of members)
        getOrCreate(partners, member, () => new Set<Discipline>()).add(other);
  };
  relations.forEach(allow);
  const isAllowed = (a: Discipline, b: Discipline): boolean => partners.get(a)?.has(b) === true;
  const clashes: Clashes = (a, b) =>
    meet(a, entryOf.get(a)!.times, b, entryOf.get(b)!.times) && !isAllowed(a, b);
  for (const [turma, required] of indexBy(entryOf.keys(), ({ requiredFor }) => requiredFor)) {
    if (required.every(discipline => entryOf.get(discipline)!.isDeclared)) continue;
    const requests = requestsAmong(required);
    for (;;) {
      const firstSections = deadlockAmong(requests, clashes).flatMap(([way]) => way);
      const clashing = [...pairsOf(firstSections)].find(([a, b]) => clashes(a, b));
      if (!clashing) break;
      const [a, b] = clashing.map(discipline => entryOf.get(discipline)!);
      allow({ kind: 'overlap', members: clashing });
      yield { turma, a, b };
    }
  }
}
