// One mistake gives one message: what may only follow from a syntax error is not reported.
import { AstUtils, type LangiumDocument, type ParseResult } from 'langium';
import type { Finding } from './finding.js';
import * as ast from '../generated/ast.js';
import { recoveryOf } from '../parsing/parser.js';
import { getOrCreate, unique } from '../../model/common/collections.js';

/** Whether any of these files lost words, so that counting what they declare would mislead. */
export function lacksWords(documents: LangiumDocument[]): boolean {
  return documents.some(
    ({ parseResult }) =>
      recoveryOf(parseResult).dropped.length > 0 ||
      recoveryOf(parseResult).mistakes.some(
        ({ kind }) => kind === 'character' || kind === 'encoding',
      ),
  );
}

/** Whether a name of some type may be declared in text that could not be read. */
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

/** A finding on a line with a mistake, or on a node that lost some of its lines. */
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
