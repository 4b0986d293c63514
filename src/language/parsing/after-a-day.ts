// In `unavailable Seg Manhã` the shift is optional, so a keyword after the day may be a shift's
// name or the start of the next clause. This file decides which.
import { range } from '../../model/common/collections.js';
import type { Token } from './repairs.js';

/**
 * Keywords that could follow a day in the first release, and so have never been read as a shift's
 * name. Do not add to this list.
 */
const NEVER_A_SHIFT =
  `import week course teacher room semester history demand costs turma apart together overlap cost solve timetable
  discipline optional code lessons shift required at on unavailable avoid kind size`.split(/\s+/);

interface Lookahead {
  /** The tokens after the keyword. */
  next: (Token | undefined)[];
  isInBlock: boolean;
  startsALine: boolean;
}

const isFollowedBy =
  (...types: string[]) =>
  ({ next: [token] }: Lookahead): boolean =>
    types.includes(token?.tokenType.name ?? '');

function isInBlockBeforeAName({ next: [token], isInBlock }: Lookahead): boolean {
  const isName = /^[\p{L}\d_]/u.test(token?.image ?? '');
  return isInBlock && isName && !NEVER_A_SHIFT.includes(token!.image);
}

function isInBlockBeforeAValue(lookahead: Lookahead): boolean {
  return isFollowedBy('STRING')(lookahead) || isInBlockBeforeAName(lookahead);
}

function isBeforeADiscipline({ next }: Lookahead): boolean {
  return next[1]?.image === '.';
}

const isBeforeADisciplineWith =
  (...words: string[]) =>
  (lookahead: Lookahead): boolean =>
    isFollowedBy(...words)(lookahead) && lookahead.next[2]?.image === '.';

function isBeforeAValue(lookahead: Lookahead): boolean {
  return (
    isFollowedBy('STRING', 'NUMBER')(lookahead) ||
    isInBlockBeforeAName({ ...lookahead, isInBlock: true })
  );
}

/**
 * Keywords that an older file may use as a shift's name. Each is read as a keyword only if the
 * tokens after it could never follow a shift.
 */
const KEYWORD_ONLY_IF: Record<string, ((lookahead: Lookahead) => boolean) | undefined> = {
  length: isFollowedBy('NUMBER'),
  span: isFollowedBy('NUMBER'),
  ignore: isFollowedBy('slots'),
  capacity: isFollowedBy('NUMBER'),
  calendar: isFollowedBy('{'),
  in: isInBlockBeforeAName,
  no: lookahead => lookahead.isInBlock && isFollowedBy('room')(lookahead),
  share: isBeforeADiscipline,
  before: isBeforeADiscipline,
  consecutive: isBeforeADiscipline,
  same: isBeforeADisciplineWith('day', 'hour', 'room'),
  different: isBeforeADisciplineWith('days'),
  not: isBeforeADisciplineWith('consecutive'),
  rules: isFollowedBy('for'),
  travel: ({ next }) => next[0]?.image !== ',' && next[1]?.image === ',',
  weight: isFollowedBy('NUMBER'),
  building: lookahead => !lookahead.isInBlock && isBeforeAValue(lookahead),
  part: isInBlockBeforeAValue,
  with: isBeforeADiscipline,
  weeks: isFollowedBy('NUMBER', 'odd', 'even'),
  habits: isFollowedBy('STRING'),
  // `curriculum` may stand alone, and then only the layout tells it from a shift's name.
  curriculum: lookahead =>
    isFollowedBy('STRING')(lookahead) ||
    (lookahead.startsALine && !lookahead.isInBlock && !isFollowedBy(',', '{', 'weight')(lookahead)),
  // These keywords occur only in the `week` block, where older files have no list of times.
  days: isInBlockBeforeAName,
  slot: isInBlockBeforeAName,
  closed: isInBlockBeforeAName,
};

const OPENERS = ['unavailable', 'avoid', 'closed'];

export function mayEndAList(keyword: string): boolean {
  return NEVER_A_SHIFT.includes(keyword) || Object.hasOwn(KEYWORD_ONLY_IF, keyword);
}

/** Changes to `word` the token type of each keyword that is really a shift's name. */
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
