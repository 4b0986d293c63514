// The formatter changes only the space between words. Each gap depends only on its own line, so a
// change to one line never reformats another.
import { CstUtils, type AstNode, type LangiumDocument, type LeafCstNode } from 'langium';
import type { Formatter } from 'langium/lsp';
import type { DocumentRangeFormattingParams, TextEdit } from 'vscode-languageserver';
import * as ast from '../generated/ast.js';
import { hasSyntaxErrors } from '../scoping/imports.js';
import { leavesOf } from './words.js';

const INDENT = '  ';

/** Whether a node's braces hold one statement per line. Other braces hold short lists. */
const isBlock = (node?: AstNode): boolean =>
  [
    ast.isWeek,
    ast.isCalendar,
    ast.isTurma,
    ast.isHistory,
    ast.isSolve,
    ast.isRules,
    ast.isTimetable,
  ].some(is => is(node));

export class PahdFormatter implements Formatter {
  readonly formatOnTypeOptions = undefined;

  formatDocument(document: LangiumDocument): TextEdit[] {
    return formattingEdits(document);
  }

  formatDocumentRange(
    document: LangiumDocument,
    { range }: DocumentRangeFormattingParams,
  ): TextEdit[] {
    return formattingEdits(document).filter(
      edit => range.start.line <= edit.range.end.line && edit.range.end.line <= range.end.line,
    );
  }

  formatDocumentOnType(): TextEdit[] {
    return [];
  }
}

/** Returns the edits that format a file, or none if a syntax error makes its meaning unknown. */
export function formattingEdits(document: LangiumDocument): TextEdit[] {
  if (hasSyntaxErrors(document)) return [];
  const { textDocument } = document;
  const text = textDocument.getText();
  const newline = /\r\n|\n/.exec(text)?.[0] ?? '\n';
  const edits: TextEdit[] = [];
  const setGap = (from: number, to: number, newText: string): void => {
    if (text.slice(from, to) !== newText)
      edits.push({
        range: { start: textDocument.positionAt(from), end: textDocument.positionAt(to) },
        newText,
      });
  };

  const leaves = leavesOf(document);
  let depth = 0;
  leaves.forEach((leaf, index) => {
    const previous = leaves[index - 1] as LeafCstNode | undefined;
    if (leaf.text === '}') depth--;
    const written = previous
      ? text.slice(previous.end, leaf.offset).split(/\r\n|\r|\n/).length - 1
      : 0;
    const breaks = previous ? breaksBetween(previous, leaf, written) : 0;
    const word = leaf.hidden ? leaves.find((next, at) => at > index && !next.hidden) : leaf;
    const isContinuation =
      word !== undefined &&
      !startsAStatement(word) &&
      word.text !== '}' &&
      word.text !== '{' &&
      !isInAList(word);
    const isTight =
      !previous ||
      (!previous.hidden &&
        !leaf.hidden &&
        ([',', ')'].includes(leaf.text) ||
          previous.text === '(' ||
          [previous, leaf].some(side => side.text === '.' || side.text === '-')));
    setGap(
      previous?.end ?? 0,
      leaf.offset,
      breaks > 0
        ? newline.repeat(breaks) + INDENT.repeat(depth + Number(isContinuation))
        : isTight
          ? ''
          : ' ',
    );
    if (leaf.text === '{') depth++;
  });
  setGap(leaves.at(-1)?.end ?? 0, text.length, leaves.length > 0 ? newline : '');
  return edits;
}

function breaksBetween(previous: LeafCstNode, leaf: LeafCstNode, written: number): number {
  const isAtABrace = previous.text === '{' || leaf.text === '}';
  const kept = Math.min(written, isAtABrace ? 1 : 2);
  if (leaf.hidden) return kept;
  if (previous.text === '{' && leaf.text === '}') return kept;
  if (startsAStatement(leaf) || (leaf.text === '}' && isBlock(leaf.astNode)))
    return Math.max(1, kept);
  return previous.hidden || ![',', '{', '.', '-'].includes(leaf.text) ? Math.min(1, kept) : 0;
}

function startsAStatement(leaf: LeafCstNode): boolean {
  let node: AstNode | undefined = leaf.astNode;
  // A turma's `unavailable` clause is part of the turma's first line.
  const isStatement = ({ $container: owner, $type }: AstNode): boolean =>
    !owner || ast.isFile(owner) || (isBlock(owner) && $type !== 'Unavailable');
  while (node && !isStatement(node)) node = node.$container;
  return (
    node?.$cstNode !== undefined &&
    CstUtils.flattenCst(node.$cstNode).find(first => !first.hidden) === leaf
  );
}

/** Whether a token is in a list within braces. The braces already indent such a token. */
function isInAList({ astNode }: LeafCstNode): boolean {
  return ast.isPeriod(astNode) || ast.isNamedColumn(astNode) || ast.isSlot(astNode.$container);
}
