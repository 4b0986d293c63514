import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';

/** Opens a copy to play with, in the open folder if there is one. A copy that is already there is left as it is. */
export async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const home =
    vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri ??
    context.globalStorageUri;
  const folder = join(home.fsPath, 'pahd-example');
  if (!existsSync(join(folder, '2026.1.pahd')))
    cpSync(context.asAbsolutePath('examples/small'), folder, { recursive: true, force: false });
  await vscode.window.showTextDocument(vscode.Uri.file(join(folder, '2026.1.pahd')), {
    viewColumn: vscode.ViewColumn.Beside,
    preview: false,
  });
}
