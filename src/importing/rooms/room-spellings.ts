// People write one room in many ways: "A305", "CIVT A305", "Sala A-305".
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { groupBy, indexBy, maxBy, unique } from '../../model/common/collections.js';
import { fold, listOf } from '../../model/common/wording.js';
import type { Room } from '../../model/semester.js';
import { clashesAmong, crowdsBy, type Entry } from '../classes/entry.js';
import type { Ledger } from '../review/ledger.js';
import { placeKey, slugOf } from '../names.js';

const MERE_WORDS = ['sala', 'room', 'aula', 'salon', 'de', 'da', 'do'];

/**
 * Matches the key of a bare label, such as "A305". "Sala 1" is not one, since there may be a "Lab
 * 1" too.
 */
const LABEL = /^\p{L} \d+$/u;

type Users = Map<string, Entry[]>;

/** Gives each room a single spelling, asking the user about each group of similar names. */
export function unifyRoomSpellings(entries: Entry[], declared: Room[], ledger: Ledger): void {
  const titles = new Map(
    declared.flatMap(room => [room.id, room.title].map(name => [placeKey(name), room.title])),
  );
  for (const entry of entries)
    entry.places = entry.places.map(name => titles.get(placeKey(name)) ?? name);
  const known = new Set(titles.values());

  for (const groupsAmong of [withTheSameWords, withTheSameLabel]) {
    const users: Users = indexBy(entries, ({ places }) =>
      unique(places).filter(name => name !== ''),
    );
    for (const [key, names] of groupsAmong(unique([...known, ...users.keys()]))) {
      const using = unique(names.flatMap(name => users.get(name) ?? []));
      const areKnownApart = names.filter(name => known.has(name)).length > 1;
      if (unique(names.map(fold)).length < 2 || areKnownApart) continue;
      const areLikelyOne = groupsAmong === withTheSameWords || !areUsedAtOnce(names, using);
      if (!areOneRoom(key, names, areLikelyOne, using[0].row, ledger)) continue;
      const usual =
        names.find(name => known.has(name)) ?? maxBy(names, name => users.get(name)!.length);
      for (const entry of using)
        entry.places = entry.places.map(name => (names.includes(name) ? usual : name));
    }
  }
}

function tellingWordsOf(name: string): string[] {
  const words = placeKey(name).split(' ');
  return words.length > 1 ? words.filter(word => !MERE_WORDS.includes(word)) : words;
}

/**
 * Groups the names that have the same words. The words may be in any order, but not the numbers:
 * "Bloco 1, sala 2" is not "Bloco 2, sala 1".
 */
function withTheSameWords(names: string[]): Map<string, string[]> {
  return groupBy(names, name => {
    const words = tellingWordsOf(name);
    const isANumber = (word: string): boolean => /\d/.test(word);
    return `room.${slugOf([...words.filter(word => !isANumber(word)).sort(), ...words.filter(isANumber)].join(' '))}`;
  });
}

/** Groups each bare label with the names that only add words to it. */
function withTheSameLabel(names: string[]): [string, string[]][] {
  const labelIn = (name: string): string =>
    tellingWordsOf(name)
      .filter(word => word.length === 1 || /\d/.test(word))
      .join(' ');
  return [...groupBy(names, labelIn)]
    .filter(
      ([label, own]) =>
        LABEL.test(label) && own.some(name => tellingWordsOf(name).join(' ') === label),
    )
    .map(([label, own]) => [`rooms-with.${slugOf(label)}`, own]);
}

function areOneRoom(
  key: string,
  names: string[],
  isLikely: boolean,
  row: number,
  ledger: Ledger,
): boolean {
  const answer = ledger.questions.ask({
    key,
    text: t`Are ${listOf(names.map(quoted))} one room?`,
    choices: [
      { value: 'one', label: t`one room` },
      { value: 'several', label: t`different rooms` },
    ],
    proposed: isLikely ? 'one' : 'several',
    row,
  });
  return answer === 'one';
}

/** Whether two classes meet at the same time in places with two different `names`. */
function areUsedAtOnce(names: string[], using: Entry[]): boolean {
  const crowds = [
    ...crowdsBy(using, ({ places }, at) => (names.includes(places[at]) ? [true] : [])),
  ];
  return crowds.some(([, time, crowd]) =>
    clashesAmong(crowd, time).some(
      clashing =>
        unique(clashing.map(({ places, times }) => places[times.indexOf(time)])).length > 1,
    ),
  );
}
