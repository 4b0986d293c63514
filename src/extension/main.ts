import * as vscode from 'vscode';
import { TimetablePanels } from './panels.js';
import { Server } from './server.js';
import { showTimetable } from './show-command.js';
import { SolveCommand } from './solve-command.js';
import { chooseFile } from './target.js';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const started = server = new Server(context);
  const panels = new TimetablePanels(context.extensionUri, started);
  const solver = new SolveCommand(started, panels);
  const onFile = (run: (file: vscode.Uri) => Promise<void>) => async (clicked?: unknown): Promise<void> => {
    const file = await chooseFile(clicked, panels.activeFile);
    if (file) await run(file);
  };
  context.subscriptions.push(
    panels,
    vscode.commands.registerCommand('pahd.solve', onFile(file => solver.run(file))),
    vscode.commands.registerCommand('pahd.showTimetable', onFile(file => showTimetable(started, panels, file))),
  );
  await started.start();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
