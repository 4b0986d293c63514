import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { Marks } from '../marks.js';
import { offerProblems, plain, pointAt, textColumn } from '../messages.js';
import type { TimetablePanels } from '../view/panels.js';
import type { Server } from '../server.js';
import { showTimetable } from './show.js';
import { writeUndoably } from '../write.js';
import { basename } from '../../platform/paths.js';

export class SolveCommand {
  private running?: vscode.CancellationTokenSource;
  /** How many times the user has asked the last solve to keep searching. */
  private round = 0;

  constructor(
    private readonly server: Server,
    private readonly panels: TimetablePanels,
    private readonly marks: Marks,
  ) {}

  keepSearching(file: vscode.Uri): Promise<void> {
    return this.run(file, this.round + 1);
  }

  async run(file: vscode.Uri, round = 0): Promise<void> {
    if (this.running)
      return void vscode.window.showInformationMessage(
        t`A solve is already running. Wait for it, or cancel it first.`,
      );
    this.running = new vscode.CancellationTokenSource();
    this.round = round;
    try {
      await this.solve(file, this.running);
    } finally {
      this.running = undefined;
      this.panels.showProgress(undefined);
    }
  }

  cancel(): void {
    this.running?.cancel();
  }

  private async solve(file: vscode.Uri, running: vscode.CancellationTokenSource): Promise<void> {
    const semester = basename(file.fsPath).replace(/(\.imported)?\.timetable\.pahd$/, '.pahd');
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: plain(t`Solving ${semester}`),
      cancellable: true,
    };
    const result = await vscode.window.withProgress(options, (notification, token) => {
      token.onCancellationRequested(() => running.cancel());
      return this.server.solve(file, this.round, running.token, progress => {
        notification.report({ message: progress.text });
        this.panels.showProgress(progress);
      });
    });
    this.marks.show(result.kind === 'unsolved' ? result.culprits : []);
    if (result.kind === 'refused') return pointAt(result.errors, t`Nothing was solved.`);
    if (result.kind === 'unsolved')
      return offerProblems(vscode.window.showErrorMessage(plain(result.message), t`Show problems`));

    const [target, name] = [vscode.Uri.file(result.file), basename(result.file)];
    const written = await writeUndoably(target, result.text);
    const outcome = {
      created: t`Saved as ${name}.`,
      unchanged: t`${name} already holds it.`,
      replaced: t`Saved as ${name}; Undo in that tab brings back the one before.`,
      unsaved: t`${name} could not be saved. The timetable is in the editor: save it under another name.`,
    }[written];
    const message = plain(`${result.message} ${outcome}`);
    if (written === 'unsaved') return void vscode.window.showWarningMessage(message);
    // A button also makes VS Code show the whole message.
    const buttons = [...(result.canGoOn ? [t`Keep searching`] : []), t`Open file`];
    void (
      result.isWarning
        ? vscode.window.showWarningMessage(message, ...buttons)
        : vscode.window.showInformationMessage(message, ...buttons)
    ).then(async choice => {
      if (choice === t`Keep searching`)
        await vscode.commands.executeCommand('pahd.keepSearching', target);
      else if (choice) await vscode.window.showTextDocument(target, { viewColumn: textColumn() });
    });
    await showTimetable(this.server, this.panels, target);
  }
}
