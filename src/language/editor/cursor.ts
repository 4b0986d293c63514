// Works out the cursor's context from the words before the cursor, since the line being typed is
// rarely complete.
import { AstUtils, CstUtils, type AstNode, type LangiumDocument } from 'langium';
import type { Position } from 'vscode-languageserver';
import * as ast from '../generated/ast.js';
import { fileOf } from '../scoping/imports.js';
import { recoveryOf } from '../parsing/parser.js';

const WORD_BEING_TYPED = /[\p{L}\p{M}\p{N}_:-]*$/u;
const COMMENTS_AND_TEXT =
  /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|["\u201C](?:\\.|[^"\u201D\\\n])*["\u201D]?/g;

export interface Cursor {
  document: LangiumDocument;
  offset: number;
  /** Where the word or the quoted text being typed starts. */
  start: number;
  within: 'code' | 'text' | 'comment';
  /** The cursor's line, up to `start`. */
  line: string;
  /**
   * The text of the current declaration up to `start`. Earlier lines have their syntax errors
   * repaired, and the earlier statements of a long block are left out.
   */
  lead: string;
  /** The block whose braces enclose the cursor. */
  block?: ast.Declaration;
  /** The node that a clause typed here would belong to. */
  owner?: ast.Discipline | ast.Course | ast.Room | ast.Teacher;
}

export function cursorAt(document: LangiumDocument, position: Position): Cursor {
  const { textDocument, parseResult } = document;
  const [text, offset] = [textDocument.getText(), textDocument.offsetAt(position)];
  const lineStart = textDocument.offsetAt({ line: position.line, character: 0 });
  // The added space makes a comment or string that is still open reach past the cursor.
  const last = [...`${text.slice(0, offset)} `.matchAll(COMMENTS_AND_TEXT)].at(-1);
  const open = last && last.index + last[0].length > offset ? last : undefined;
  const start = open
    ? open.index
    : offset - WORD_BEING_TYPED.exec(text.slice(lineStart, offset))![0].length;

  const startsBefore = (node: AstNode): boolean => node.$cstNode!.offset < start;
  const declaration = [...fileOf(document).imports, ...fileOf(document).declarations]
    .filter(startsBefore)
    .sort((a, b) => a.$cstNode!.offset - b.$cstNode!.offset)
    .at(-1);
  const from = Math.min(declaration?.$cstNode!.offset ?? lineStart, start);
  const tokens = recoveryOf(parseResult).tokens.filter(
    ({ startOffset }) =>
      from <= startOffset && startOffset < Math.min(start, Math.max(from, lineStart)),
  );
  const opening = tokens.findIndex(({ image }) => image === '{');
  const statements = ast.isTimetable(declaration)
    ? declaration.entries
    : ast.isTurma(declaration)
      ? declaration.disciplines
      : [];
  const resume =
    (statements as AstNode[]).findLast(node => node.$cstNode!.offset < lineStart)?.$cstNode!
      .offset ?? 0;
  const earlier = tokens
    .filter(({ startOffset }, index) => index <= opening || startOffset >= resume)
    .map(({ image }) => image)
    .join(' ');
  const lead = `${earlier}\n${text.slice(Math.min(start, Math.max(from, lineStart)), start)}`;

  const bare = lead.replace(COMMENTS_AND_TEXT, '');
  const isInBraces = bare.split('{').length > bare.split('}').length;
  const previous = CstUtils.findLeafNodeBeforeOffset(
    fileOf(document).$cstNode!,
    Math.max(0, start - 1),
  )?.astNode;
  const owner = ast.isTurma(declaration)
    ? declaration.disciplines.findLast(startsBefore)
    : AstUtils.getContainerOfType(
        previous,
        (node): node is ast.Course | ast.Room | ast.Teacher =>
          ast.isCourse(node) || ast.isRoom(node) || ast.isTeacher(node),
      );
  return {
    document,
    offset,
    start,
    lead,
    within: !open ? 'code' : open[0].startsWith('/') ? 'comment' : 'text',
    line: text.slice(lineStart, Math.max(lineStart, start)),
    block: isInBraces && ast.isDeclaration(declaration) ? declaration : undefined,
    owner: ast.isTurma(declaration) && !isInBraces ? undefined : owner,
  };
}
