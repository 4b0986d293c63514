import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import { setLanguage } from '../model/common/wording.js';

/**
 * Uses the editor's language unless `pahd.language` names another, since many who read Portuguese
 * keep VS Code in English. Offers a reload when the setting changes.
 */
export function followLanguage(): vscode.Disposable {
  const chosen = vscode.workspace.getConfiguration('pahd').get('language', 'auto');
  setLanguage(chosen === 'auto' ? vscode.env.language : chosen);
  return vscode.workspace.onDidChangeConfiguration(async change => {
    if (
      change.affectsConfiguration('pahd.language') &&
      (await vscode.window.showInformationMessage(
        t`PAHD changes its language when the window reloads.`,
        t`Reload`,
      ))
    ) {
      await vscode.commands.executeCommand('workbench.action.reloadWindow');
    }
  });
}
