import * as vscode from 'vscode';
import { join } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';
import { platform } from '../../platform/platform.js';

/** Opens a copy of the example, in the open folder if there is one. An existing copy is kept. */
export async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const home =
    vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri ??
    context.globalStorageUri;
  const folder = join(home.fsPath, 'pahd-example');
  if (!exists(join(folder, '2026.1.pahd')))
    copyMissingFiles(context.asAbsolutePath('examples/small'), folder);
  await vscode.window.showTextDocument(vscode.Uri.file(join(folder, '2026.1.pahd')), {
    viewColumn: vscode.ViewColumn.Beside,
    preview: false,
  });
}

function copyMissingFiles(from: string, to: string): void {
  const { files } = platform();
  for (const { name, isDirectory } of files.list(from)) {
    const source = join(from, name);
    const target = join(to, name);
    if (isDirectory) copyMissingFiles(source, target);
    else if (!exists(target)) files.write(target, files.read(source));
  }
}
