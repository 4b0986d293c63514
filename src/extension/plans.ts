import { t } from '@vscode/l10n';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { Plan } from '../protocol.js';
import type { Marks } from './marks.js';
import { firstErrorText, offerProblems, plain, textColumn } from './messages.js';
import { writeUndoably } from './write.js';

/** Applies what a command planned, and lists the problems of its sheet, which the language server does not check. */
export class Plans {
  constructor(private readonly marks: Marks) {}

  async carryOut({ files, diagnostics, notes }: Plan, refused: string): Promise<void> {
    this.marks.show(diagnostics.filter(({ file }) => !file.endsWith('.pahd')));
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (files.length === 0)
      return offerProblems(
        vscode.window.showErrorMessage(
          plain(`${refused} ${firstErrorText(errors)}`),
          t`Show problems`,
        ),
      );

    for (const { path, text } of files) {
      if ((await writeUndoably(vscode.Uri.file(path), text)) === 'unsaved') {
        return void vscode.window.showErrorMessage(
          plain(
            t`${basename(path)} could not be saved. Its text is in the editor: save it under another name.`,
          ),
        );
      }
    }
    await vscode.window.showTextDocument(vscode.Uri.file(files.at(-1)!.path), {
      viewColumn: textColumn(),
      preview: false,
    });
    const message = plain(notes.join(' '));
    if (diagnostics.length === 0) void vscode.window.showInformationMessage(message, 'OK');
    else
      offerProblems(
        vscode.window.showWarningMessage(
          `${message} ${plain(firstErrorText(errors.length > 0 ? errors : diagnostics))}`,
          t`Show problems`,
        ),
      );
  }
}
