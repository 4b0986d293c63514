import * as vscode from 'vscode';
import type { FileEdit } from '../protocol.js';
import { textColumn } from './messages.js';
import { exists } from '../platform/files.js';

export type Written = 'created' | 'unchanged' | 'replaced' | 'unsaved';

/** Replaces a file's text, including unsaved changes, in one undoable edit, and saves the file. */
export async function writeUndoably(file: vscode.Uri, text: string): Promise<Written> {
  try {
    const written = await write(file, text);
    if (written !== 'unsaved') return written;
  } catch {
    // The result must not be lost to an unwritable folder, so it is opened below as a new text.
  }
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: 'pahd', content: text }),
    textColumn(),
  );
  return 'unsaved';
}

async function write(file: vscode.Uri, text: string): Promise<Written> {
  const existed = exists(file.fsPath);
  if (!existed) await vscode.workspace.fs.writeFile(file, new Uint8Array());
  const document = await vscode.workspace.openTextDocument(file);
  const before = document.getText().replaceAll('\r\n', '\n');
  if (before !== text) {
    if (before !== '') await keepInATab(document);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(file, new vscode.Range(0, 0, document.lineCount, 0), text);
    if (!(await vscode.workspace.applyEdit(edit))) return 'unsaved';
  }
  if (document.isDirty && !(await document.save())) return 'unsaved';
  return before === text ? 'unchanged' : before === '' ? 'created' : 'replaced';
}

/** Opens a document in a background tab, since its undo history lasts only as long as the tab. */
async function keepInATab(document: vscode.TextDocument): Promise<void> {
  if (vscode.window.visibleTextEditors.some(editor => editor.document === document)) return;
  const viewColumn = textColumn();
  const inFront = vscode.window.visibleTextEditors.find(editor => editor.viewColumn === viewColumn);
  await vscode.window.showTextDocument(document, {
    viewColumn,
    preview: false,
    preserveFocus: true,
  });
  if (inFront)
    await vscode.window.showTextDocument(inFront.document, { viewColumn, preserveFocus: true });
}

/**
 * Applies the edits as one undoable step. Returns undefined if the file's text has changed since
 * the edits were computed.
 */
export async function applyEdit({
  file,
  text,
  edits,
}: FileEdit): Promise<vscode.TextDocument | undefined> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.file(file));
  const lines = (some: string): string => some.replace(/\r\n?/g, '\n');
  await keepInATab(document);
  if (lines(document.getText()) !== lines(text)) return undefined;
  const edit = new vscode.WorkspaceEdit();
  for (const { range, newText } of edits) edit.replace(document.uri, rangeFrom(range), newText);
  return (await vscode.workspace.applyEdit(edit)) ? document : undefined;
}

export function rangeFrom({ start, end }: FileEdit['edits'][number]['range']): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
