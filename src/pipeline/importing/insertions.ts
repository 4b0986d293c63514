// Adds text to the user's files, and leaves the rest of them as it is.
import { AstUtils, TextDocument, type AstNode } from 'langium';
import { groupBy } from '../../model/common/collections.js';
import type { PlannedFile } from '../setup/plan.js';

export interface Insertion {
  /** Any node of the file. */
  node: AstNode;
  offset: number;
  text: string;
}

export function filesWith(insertions: Insertion[]): PlannedFile[] {
  const byDocument = groupBy(insertions, ({ node }) => AstUtils.getDocument(node));
  return [...byDocument].map(([{ uri, textDocument }, own]) => {
    const edits = own.map(({ offset, text }) => {
      const position = textDocument.positionAt(offset);
      return { range: { start: position, end: position }, newText: text };
    });
    return { path: uri.fsPath, text: TextDocument.applyEdits(textDocument, edits) };
  });
}
