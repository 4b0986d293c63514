import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { Plan } from '../../protocol.js';
import type { Marks } from '../marks.js';
import { firstErrorText, offerProblems, plain, textColumn } from '../messages.js';
import { writeUndoably } from '../write.js';
import { basename } from '../../platform/paths.js';

export interface NextStep {
  label: string;
  run: () => unknown;
}

/**
 * Applies a command's plan, and marks the problems in its sheet, which the language server does not
 * check.
 */
export class Plans {
  constructor(private readonly marks: Marks) {}

  /** Writes the plan's files, and returns whether all of them were written. */
  async carryOut(
    plan: Plan & { timetable?: string },
    refused: string,
    next?: NextStep,
  ): Promise<boolean> {
    const { files, diagnostics } = plan;
    this.mark(diagnostics);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (files.length === 0) {
      offerProblems(
        vscode.window.showErrorMessage(
          plain(`${refused} ${firstErrorText(errors)}`),
          t`Show problems`,
        ),
      );
      return false;
    }

    for (const { path, text } of files) {
      if ((await writeUndoably(vscode.Uri.file(path), text)) !== 'unsaved') continue;
      const message = t`${basename(path)} could not be saved. Its text is in the editor: save it under another name.`;
      void vscode.window.showErrorMessage(plain(message));
      return false;
    }
    // The timetable is written last, so that it is not older than its semester. It has its own
    // view, so the last of the other files is opened.
    const shown = files.findLast(({ path }) => path !== plan.timetable) ?? files[0];
    await vscode.window.showTextDocument(vscode.Uri.file(shown.path), {
      viewColumn: textColumn(),
      preview: false,
    });
    this.tell(plan, next);
    return true;
  }

  /** Shows the plan's notes, with buttons for its problems and for the next step. */
  tell({ diagnostics, notes }: Plan, next?: NextStep): void {
    this.mark(diagnostics);
    const message = plain(notes.join(' '));
    const offered = next ? [next.label] : [];
    const follow = (choice?: string): string | undefined => {
      if (!next || choice !== next.label) return choice;
      next.run();
      return undefined;
    };
    if (diagnostics.length === 0)
      return void vscode.window.showInformationMessage(message, next?.label ?? 'OK').then(follow);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const problems =
      errors.length > 0 ? firstErrorText(errors) : t`Warnings to read: ${diagnostics.length}.`;
    offerProblems(
      vscode.window
        .showWarningMessage(`${message} ${plain(problems)}`, ...offered, t`Show problems`)
        .then(follow),
    );
  }

  private mark(diagnostics: Plan['diagnostics']): void {
    this.marks.show(diagnostics.filter(({ file }) => !file.endsWith('.pahd')));
  }
}
