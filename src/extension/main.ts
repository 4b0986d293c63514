import * as vscode from 'vscode';
import { Marks } from './marks.js';
import { TimetablePanels } from './panels.js';
import { Plans } from './plans.js';
import { Server } from './server.js';
import { SetupCommands } from './setup-commands.js';
import { showTimetable } from './show-command.js';
import { SolveCommand } from './solve-command.js';
import { chooseFile } from './target.js';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const started = server = new Server(context);
  const panels = new TimetablePanels(context.extensionUri, started);
  const marks = new Marks();
  const solver = new SolveCommand(started, panels, marks);
  const setup = new SetupCommands(started, new Plans(marks));
  const onFile = (run: (file: vscode.Uri) => Promise<void>) => async (clicked?: unknown): Promise<void> => {
    const file = await chooseFile(clicked, panels.activeFile);
    if (file) await run(file);
  };
  context.subscriptions.push(
    panels,
    marks,
    vscode.commands.registerCommand('pahd.solve', onFile(file => solver.run(file))),
    vscode.commands.registerCommand('pahd.showTimetable', onFile(file => showTimetable(started, panels, file))),
    vscode.commands.registerCommand('pahd.exportCosts', onFile(file => setup.exportCosts(file))),
    vscode.commands.registerCommand('pahd.importOffer', (clicked?: unknown) => setup.importOffer(clicked)),
    vscode.commands.registerCommand('pahd.newSemester', (clicked?: unknown) => setup.newSemester(clicked)),
  );
  await started.start();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
