import { AstUtils, type AstNode, type LangiumDocument } from 'langium';
import { TextEdit, type Diagnostic, type Range } from 'vscode-languageserver';
import type { SemesterView } from '../../workspace/semesters.js';
import type { PahdServices } from '../../services.js';

export interface Situation {
  services: PahdServices;
  document: LangiumDocument;
  diagnostic: Diagnostic;
  /** The innermost node at the start of the diagnostic. */
  node: AstNode;
  view: SemesterView;
}

export interface Fix {
  title: string;
  edits: TextEdit[];
  /** The file to edit. By default, the file with the diagnostic. */
  document?: LangiumDocument;
}

export type Fixer = (situation: Situation) => Fix[];

export const MOST_CHOICES = 3;

export function appending(node: AstNode, text: string): Pick<Fix, 'edits' | 'document'> {
  return {
    edits: [TextEdit.insert(node.$cstNode!.range.end, text)],
    document: AstUtils.getDocument(node),
  };
}

/** Returns an edit that deletes a node, and its whole line if nothing else is on that line. */
export function removal(node: AstNode): TextEdit {
  const { start, end } = node.$cstNode!.range;
  const lines: Range = {
    start: { line: start.line, character: 0 },
    end: { line: end.line + 1, character: 0 },
  };
  return TextEdit.del(
    AstUtils.getDocument(node).textDocument.getText(lines).trim() === node.$cstNode!.text
      ? lines
      : { start, end },
  );
}

/** Returns an edit that adds lines at the end of a block. */
export function addingTo(block: AstNode, lines: string[]): TextEdit {
  const { line, character } = block.$cstNode!.range.end;
  const isAlone =
    AstUtils.getDocument(block)
      .textDocument.getText({ start: { line, character: 0 }, end: { line, character } })
      .trim() === '}';
  return TextEdit.insert(
    { line, character: isAlone ? 0 : character - 1 },
    `${isAlone ? '' : '\n'}${lines.map(text => `  ${text}\n`).join('')}`,
  );
}
