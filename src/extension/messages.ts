import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { Diagnostic } from '../protocol.js';
import { ServerLost } from './supervisor.js';
import { basename } from '../platform/paths.js';

/**
 * Breaks Markdown links in users' text. A notification would turn [text](address) into a link, even
 * a link that runs a command.
 */
export function plain(text: string): string {
  return text.replaceAll('](', ']\u200B(');
}

/** Shows the user a failure that nothing else has explained. */
export function tellOf(error: unknown): void {
  if (error instanceof ServerLost) return;
  const message = error instanceof Error ? error.message : String(error);
  void vscode.window.showErrorMessage(plain(t`PAHD could not finish: ${message}`));
}

export function firstErrorText([first, ...others]: Diagnostic[]): string {
  return t`${basename(first.file)}, line ${first.line}: ${first.message}${others.length > 0 ? t` (And ${others.length} more.)` : ''}`;
}

/** Shows the first error and puts the cursor on it. Opens the Problems panel if there are more. */
export async function pointAt(errors: Diagnostic[], lead: string): Promise<void> {
  void vscode.window.showErrorMessage(plain(`${lead} ${firstErrorText(errors)}`));
  const [{ file, line, column }] = errors;
  const position = new vscode.Position(line - 1, column - 1);
  if (errors.length > 1) await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
  // The error may be that the file is gone.
  await vscode.window
    .showTextDocument(vscode.Uri.file(file), {
      selection: new vscode.Range(position, position),
      viewColumn: textColumn(),
    })
    .then(undefined, () => undefined);
}

/** Returns the editor column in which to open text, even when a timetable page has the focus. */
export function textColumn(): vscode.ViewColumn {
  return (
    (vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0])?.viewColumn ??
    vscode.ViewColumn.One
  );
}

/** Opens the Problems panel if the user clicks a notification's only button, "Show problems". */
export function offerProblems(answer: Thenable<string | undefined>): void {
  void answer.then(
    choice => choice && vscode.commands.executeCommand('workbench.panel.markers.view.focus'),
  );
}
