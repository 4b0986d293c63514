import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { Marks } from './marks.js';
import { offerProblems, plain, pointAt, textColumn } from './messages.js';
import type { TimetablePanels } from './panels.js';
import type { Server } from './server.js';
import { showTimetable } from './show-command.js';
import { writeUndoably } from './write.js';

export class SolveCommand {
  private isRunning = false;

  constructor(private readonly server: Server, private readonly panels: TimetablePanels, private readonly marks: Marks) {}

  async run(file: vscode.Uri): Promise<void> {
    if (this.isRunning) return void vscode.window.showInformationMessage('A solve is already running. Wait for it, or cancel it first.');
    this.isRunning = true;
    try {
      await this.solve(file);
    } finally {
      this.isRunning = false;
    }
  }

  private async solve(file: vscode.Uri): Promise<void> {
    const options = { location: vscode.ProgressLocation.Notification, title: plain(`Solving ${basename(file.fsPath)}`), cancellable: true };
    const result = await vscode.window.withProgress(options, (progress, token) => this.server.solve(file, token, message => progress.report({ message })));
    this.marks.show(result.kind === 'unsolved' ? result.culprits : []);
    if (result.kind === 'refused') return pointAt(result.errors, 'Nothing was solved.');
    if (result.kind === 'unsolved') return offerProblems(vscode.window.showErrorMessage(plain(result.message), 'Show problems'));

    const [target, name] = [vscode.Uri.file(result.file), basename(result.file)];
    const written = await writeUndoably(target, result.text);
    const outcome = {
      created: `Saved as ${name}.`,
      unchanged: `${name} already holds it.`,
      replaced: `Saved as ${name}; Undo in that tab brings back the one before.`,
      unsaved: `${name} could not be saved. The timetable is in the editor: save it under another name.`,
    }[written];
    const message = plain(`${result.message} ${outcome}`);
    if (written === 'unsaved') return void vscode.window.showWarningMessage(message);
    // A button also makes VS Code show the whole message.
    void (result.isWarning ? vscode.window.showWarningMessage(message, 'Open file') : vscode.window.showInformationMessage(message, 'Open file'))
      .then(choice => choice && vscode.window.showTextDocument(target, { viewColumn: textColumn() }));
    await showTimetable(this.server, this.panels, target);
  }
}
