// Lists the possible repairs of the text around a syntax error, those that give the most helpful
// message first. The parser tries each.
import type { LexerResult } from 'langium';
import { range, sum } from '../../model/common/collections.js';
import { keywordInPortuguese, KEYWORDS } from '../keywords/keywords.js';
import { closeWords } from '../scoping/spelling.js';

export type Token = LexerResult['tokens'][number];

export interface Repair {
  kind: 'misspelt' | 'missing' | 'unfinished' | 'unexpected';
  /** The index of the token that the message is about. */
  at: number;
  /** The indexes of the tokens that the repair removes. */
  dropped: number[];
  /** A word that replaces the token at `at` if that is misspelt, and otherwise follows it. */
  word?: string;
}

/** The parser may notice a mistake at the end of a line only this many tokens into the next. */
const LATE_NOTICE = 3;
const MOST_TOKENS_BACK = 12;

const depthChange = ({ image }: Token): number => Number(image === '{') - Number(image === '}');

/**
 * Returns the indexes from `from` up to `to`, except braces whose partner is outside that range.
 */
export function droppable(tokens: Token[], from: number, to: number): number[] {
  const kept: number[] = [];
  for (let index = from; index < to; index++) {
    if (tokens[index].image === '}' && tokens[kept.at(-1) ?? -1]?.image === '{') kept.pop();
    else if (depthChange(tokens[index]) !== 0) kept.push(index);
  }
  return range(to - from)
    .map(index => from + index)
    .filter(index => !kept.includes(index));
}

export function lineStart(tokens: Token[], at: number): number {
  while (at > 0 && tokens[at - 1].startLine === tokens[at]?.startLine) at--;
  return at;
}

/** Returns the index of the first token of the next line. */
export function lineEnd(tokens: Token[], at: number): number {
  const line = tokens[at]?.startLine;
  while (at < tokens.length && tokens[at].startLine === line) at++;
  return at;
}

/**
 * Returns the repairs to try. `at` is the index of the token that the parser refused, or the number
 * of tokens if the text ended too soon.
 */
export function repairsAt(tokens: Token[], at: number): Repair[] {
  const [start, end] = [lineStart(tokens, at), lineEnd(tokens, at)];
  const unclosed = sum(tokens.map(depthChange));
  const missing = (word: string, before = at): Repair[] =>
    before > 0 ? [{ kind: 'missing', at: before - 1, dropped: [], word }] : [];
  const tails = (last: number, to: number): number[][] =>
    range(Math.min(MOST_TOKENS_BACK, last + 1 - lineStart(tokens, last))).map(back =>
      droppable(tokens, last - back, to),
    );
  const isLeftHanging = /^([a-z]+|\W)$/.test(tokens[start - 1]?.tokenType.name ?? '');
  const earlyEnd =
    tokens[at]?.image === '}' || at === start
      ? at
      : isLeftHanging && at - start < LATE_NOTICE
        ? start
        : 0;
  const repairs: Repair[] = [
    ...[at, at - 1, at - 2, at + 1]
      .filter(index => index >= start && index < end)
      .flatMap(index =>
        keywordsLike(tokens[index]).map((word): Repair => ({
          kind: 'misspelt',
          at: index,
          dropped: [index],
          word,
        })),
      ),
    ...(unclosed > 0 ? [...missing('}'), ...missing('}', start)] : []),
    ...(unclosed < 0 ? missing('{') : []),
    ...(unclosed < 0 && tokens[at - 1]?.image === '}' && tokens[at].image !== '}'
      ? [{ kind: 'unexpected' as const, at: at - 1, dropped: [at - 1] }]
      : []),
    ...(earlyEnd > 0
      ? tails(earlyEnd - 1, earlyEnd).map((dropped): Repair => ({
          kind: 'unfinished',
          at: earlyEnd - 1,
          dropped,
        }))
      : []),
    ...(at > start ? [',', '.', '-', '='].flatMap(word => missing(word)) : []),
    ...(['required', 'optional'].includes(tokens[at - 1]?.image) ? missing('for') : []),
    ...(tokens[at - 2]?.image === '.' ? missing('at') : []),
    ...(at < tokens.length
      ? [[at], ...tails(at, end)].map((dropped): Repair => ({ kind: 'unexpected', at, dropped }))
      : []),
  ];
  return repairs.filter(({ dropped, word }) => dropped.length > 0 || word);
}

/** Returns the repair of last resort, which drops the whole declaration that starts at `first`. */
export function wholeDeclaration(tokens: Token[], first: number, at: number): Repair {
  let [end, depth] = [first, 0];
  const isNextDeclaration = (index: number): boolean =>
    index > at &&
    lineStart(tokens, index) === index &&
    (depth > 0
      ? tokens[index].startColumn === 1 && tokens[index].image === 'turma'
      : tokens[index].image !== '{');
  for (; end < tokens.length && !isNextDeclaration(end); end++) depth += depthChange(tokens[end]);
  return {
    kind: at < tokens.length ? 'unexpected' : 'unfinished',
    at: Math.min(at, tokens.length - 1),
    dropped: range(end - first).map(index => first + index),
  };
}

function keywordsLike({ image, tokenType }: Token): string[] {
  if (tokenType.name !== 'WORD') return [];
  return [keywordInPortuguese(image) ?? [], closeWords(image, Object.keys(KEYWORDS))].flat();
}
