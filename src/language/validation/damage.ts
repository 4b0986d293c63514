// Finds text damaged by a syntax error, so that follow-on errors are not reported and one mistake
// gives one message.
import { AstUtils, type LangiumDocument, type ParseResult } from 'langium';
import type { Finding } from './finding.js';
import * as ast from '../generated/ast.js';
import { recoveryOf } from '../parsing/parser.js';
import { getOrCreate, unique } from '../../model/common/collections.js';

/** Whether a syntax error dropped words from any of these files, so declarations may be missing. */
export function lacksWords(documents: LangiumDocument[]): boolean {
  return documents.some(
    ({ parseResult }) =>
      recoveryOf(parseResult).dropped.length > 0 ||
      recoveryOf(parseResult).mistakes.some(
        ({ kind }) => kind === 'character' || kind === 'encoding',
      ),
  );
}

/** Returns a test of whether a name of some type may be declared in text that failed to parse. */
export function doubtsAbout(documents: LangiumDocument[]): (type: string, name: string) => boolean {
  const recoveries = documents.map(({ parseResult }) => recoveryOf(parseResult));
  if (recoveries.some(({ mistakes }) => mistakes.some(({ kind }) => kind === 'encoding')))
    return () => true;
  const words = new Set(
    recoveries
      .flatMap(({ dropped, mistakes }) => [
        ...dropped,
        ...mistakes.flatMap(({ before, block }) => (block === 'week' ? before : [])),
      ])
      .map(({ image }) => image.normalize('NFC')),
  );
  return (type, name) =>
    words.has(name) ||
    (type.startsWith('Day')
      ? words.has('days')
      : ['Turma', 'Discipline', 'Slot'].includes(type) && words.has(type.toLowerCase()));
}

/** Whether a finding's node is on a line with a syntax error, or lost some of its lines. */
export function isInDamagedText({ node }: Pick<Finding, 'node'>): boolean {
  const { start, end } = node.$cstNode!.range;
  const last = ast.isTurma(node) ? start.line : end.line + Number(ast.isCourse(node));
  return damagedLinesOf(AstUtils.getDocument(node)).some(
    line => start.line <= line && line <= last,
  );
}

const knownLines = new WeakMap<ParseResult, number[]>();

function damagedLinesOf({ parseResult, textDocument }: LangiumDocument): number[] {
  return getOrCreate(knownLines, parseResult, () => {
    const { mistakes, dropped } = recoveryOf(parseResult);
    return unique([
      ...mistakes.map(({ offset }) => textDocument.positionAt(offset).line),
      ...dropped.map(token => token.startLine! - 1),
    ]);
  });
}
