import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { Server } from '../server.js';

/**
 * Returns the file that a command applies to: the file clicked, else the file in front, else a file
 * that the user picks.
 */
export async function chooseFile(
  clicked: unknown,
  shownInPanel?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  const inFront = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    editor => editor?.document.languageId === 'pahd',
  );
  const file =
    clicked instanceof vscode.Uri
      ? clicked
      : typeof clicked === 'string'
        ? vscode.Uri.parse(clicked)
        : (shownInPanel ?? inFront?.document.uri ?? (await pickFile()));
  if (!file || file.scheme === 'file') return file;
  void vscode.window.showErrorMessage(
    t`Save this file in a folder first, with a name ending in .pahd. Its links and its timetable are found from there.`,
  );
  return undefined;
}

async function pickFile(): Promise<vscode.Uri | undefined> {
  const files = await vscode.workspace.findFiles('**/*.pahd', '**/node_modules/**');
  if (files.length === 0) {
    void vscode.window.showErrorMessage(t`Open a .pahd file first.`);
    return undefined;
  }
  return pickAmong(
    files.sort((a, b) => a.path.localeCompare(b.path)),
    t`Which file?`,
  );
}

/**
 * Returns the semester that `file` is part of, such as the semester that imports a coordinator's
 * file. Asks the user if there are several.
 */
export async function chooseSemester(
  server: Server,
  file: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  const semesters = (await server.send('pahd/semesters', { file: file.fsPath })).map(path =>
    vscode.Uri.file(path),
  );
  return semesters.length > 1
    ? pickAmong(semesters, t`Several semesters import this file. Which one?`)
    : (semesters[0] ?? file);
}

async function pickAmong(
  files: vscode.Uri[],
  placeHolder: string,
): Promise<vscode.Uri | undefined> {
  return (
    await vscode.window.showQuickPick(
      files.map(uri => ({ uri, label: vscode.workspace.asRelativePath(uri) })),
      { placeHolder },
    )
  )?.uri;
}
