// In `unavailable Seg Manhã` the shift is optional, so a keyword there may be a shift's name or the start of the next clause.
import { range } from '../../model/common/collections.js';
import type { Token } from './repairs.js';

/** These could follow a day in the first release, and have never been read as a shift. Do not add to them. */
const NEVER_A_SHIFT =
  `import week course teacher room semester history demand costs turma apart together overlap cost solve timetable
  discipline optional code lessons shift required at on unavailable avoid kind size`.split(/\s+/);

interface Sequel {
  /** The tokens after the keyword. */
  next: (Token | undefined)[];
  isInBlock: boolean;
  startsALine: boolean;
}

const isFollowedBy =
  (...types: string[]) =>
  ({ next: [token] }: Sequel): boolean =>
    types.includes(token?.tokenType.name ?? '');

function isInBlockBeforeAName({ next: [token], isInBlock }: Sequel): boolean {
  const isName = /^[\p{L}\d_]/u.test(token?.image ?? '');
  return isInBlock && isName && !NEVER_A_SHIFT.includes(token!.image);
}

function isInBlockBeforeAValue(sequel: Sequel): boolean {
  return isFollowedBy('STRING')(sequel) || isInBlockBeforeAName(sequel);
}

function isBeforeADiscipline({ next }: Sequel): boolean {
  return next[1]?.image === '.';
}

const isBeforeADisciplineWith =
  (...words: string[]) =>
  (sequel: Sequel): boolean =>
    isFollowedBy(...words)(sequel) && sequel.next[2]?.image === '.';

function isBeforeAValue(sequel: Sequel): boolean {
  return (
    isFollowedBy('STRING', 'NUMBER')(sequel) || isInBlockBeforeAName({ ...sequel, isInBlock: true })
  );
}

/** An older file may have a shift with one of these names. Each is a keyword only before what could never follow a shift. */
const KEYWORD_ONLY_IF: Record<string, ((sequel: Sequel) => boolean) | undefined> = {
  length: isFollowedBy('NUMBER'),
  span: isFollowedBy('NUMBER'),
  ignore: isFollowedBy('slots'),
  capacity: isFollowedBy('NUMBER'),
  calendar: isFollowedBy('{'),
  in: isInBlockBeforeAName,
  no: sequel => sequel.isInBlock && isFollowedBy('room')(sequel),
  share: isBeforeADiscipline,
  before: isBeforeADiscipline,
  consecutive: isBeforeADiscipline,
  same: isBeforeADisciplineWith('day', 'hour', 'room'),
  different: isBeforeADisciplineWith('days'),
  not: isBeforeADisciplineWith('consecutive'),
  rules: isFollowedBy('for'),
  travel: ({ next }) => next[0]?.image !== ',' && next[1]?.image === ',',
  weight: isFollowedBy('NUMBER'),
  building: sequel => !sequel.isInBlock && isBeforeAValue(sequel),
  part: isInBlockBeforeAValue,
  with: isBeforeADiscipline,
  weeks: isFollowedBy('NUMBER', 'odd', 'even'),
  habits: isFollowedBy('STRING'),
  // It may stand alone, and then only the layout tells it from a shift.
  curriculum: sequel =>
    isFollowedBy('STRING')(sequel) ||
    (sequel.startsALine && !sequel.isInBlock && !isFollowedBy(',', '{', 'weight')(sequel)),
  // These stand only in the week, where older files have no such list.
  days: isInBlockBeforeAName,
  slot: isInBlockBeforeAName,
  closed: isInBlockBeforeAName,
};

const OPENERS = ['unavailable', 'avoid', 'closed'];

export function mayEndAList(keyword: string): boolean {
  return NEVER_A_SHIFT.includes(keyword) || Object.hasOwn(KEYWORD_ONLY_IF, keyword);
}

/** Turns into plain words the keywords that are really shifts. */
export function markShifts(tokens: Token[], word: Token['tokenType']): void {
  let depth = 0;
  tokens.forEach((token, at) => {
    depth += Number(token.image === '{') - Number(token.image === '}');
    const { name } = token.tokenType;
    const isKeyword = Object.hasOwn(KEYWORD_ONLY_IF, name) ? KEYWORD_ONLY_IF[name] : undefined;
    if (!isKeyword || !startsAnItem(tokens, at - 1)) return;
    const startsALine = token.startLine !== tokens[at - 1].startLine;
    if (isKeyword({ next: tokens.slice(at + 1, at + 4), isInBlock: depth > 0, startsALine }))
      return;
    tokens[at] = { ...token, tokenType: word, tokenTypeIdx: word.tokenTypeIdx! };
  });
}

/** The longest item is a day and two hours with a hyphen. */
const MOST_TOKENS_IN_AN_ITEM = 4;

/** Whether a token is the first of an item in a list of days, shifts and times. */
function startsAnItem(tokens: Token[], at: number): boolean {
  const isOpener = (index: number): boolean =>
    OPENERS.includes(tokens[index]?.image) && tokens[index - 1]?.image !== '.';
  let separator = at - 1;
  while (tokens[separator]?.image === ',') {
    const earlier = range(MOST_TOKENS_IN_AN_ITEM).map(back => separator - 2 - back);
    separator = earlier.find(index => tokens[index]?.image === ',' || isOpener(index)) ?? -1;
  }
  return isOpener(separator);
}
