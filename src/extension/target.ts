import * as vscode from 'vscode';

/** The file that a command is meant for: the one clicked, the one in front, or one that the user picks. */
export async function chooseFile(clicked: unknown, shownInPanel?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const inFront = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(editor => editor?.document.languageId === 'pahd');
  const file = clicked instanceof vscode.Uri ? clicked : shownInPanel ?? inFront?.document.uri ?? await pickFile();
  if (!file || file.scheme === 'file') return file;
  void vscode.window.showErrorMessage('Save this file in a folder first, with a name ending in .pahd. Its links and its timetable are found from there.');
  return undefined;
}

async function pickFile(): Promise<vscode.Uri | undefined> {
  const files = await vscode.workspace.findFiles('**/*.pahd', '**/node_modules/**');
  if (files.length === 0) {
    void vscode.window.showErrorMessage('Open a .pahd file first.');
    return undefined;
  }
  const items = files.map(uri => ({ uri, label: vscode.workspace.asRelativePath(uri) })).sort((a, b) => a.label.localeCompare(b.label));
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Which file?' }))?.uri;
}
