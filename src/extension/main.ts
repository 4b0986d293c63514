import * as vscode from 'vscode';
import type { Shown } from '../protocol.js';
import { openExample } from './example.js';
import { followLanguage } from './language.js';
import { Marks } from './marks.js';
import { PANEL_TYPE, TimetablePanels } from './panels.js';
import { Plans } from './plans.js';
import { publishTimetable } from './publish-command.js';
import { Server } from './server.js';
import { SetupCommands } from './setup-commands.js';
import { findTimetable, showTimetable } from './show-command.js';
import { SolveCommand } from './solve-command.js';
import { chooseFile, chooseSemester } from './target.js';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const following = followLanguage();
  const started = (server = new Server(context));
  const panels = new TimetablePanels(context.extensionUri, started);
  const marks = new Marks();
  const solver = new SolveCommand(started, panels, marks);
  const setup = new SetupCommands(started, new Plans(marks));
  const onFile =
    (run: (file: vscode.Uri) => Promise<void>) =>
    async (clicked?: unknown): Promise<void> => {
      const file = await chooseFile(clicked, panels.activeFile);
      const semester = file && (await chooseSemester(started, file));
      if (semester) await run(semester);
    };
  const onTimetable = (run: (shown: Shown) => Promise<void>) =>
    onFile(async file => {
      const shown = await findTimetable(started, file);
      if (shown) await run(shown);
    });
  context.subscriptions.push(
    following,
    panels,
    marks,
    vscode.commands.registerCommand(
      'pahd.solve',
      onFile(file => solver.run(file)),
    ),
    vscode.commands.registerCommand(
      'pahd.showTimetable',
      onFile(file => showTimetable(started, panels, file)),
    ),
    vscode.commands.registerCommand('pahd.cancelSolve', () => solver.cancel()),
    vscode.commands.registerCommand(
      'pahd.compare',
      onTimetable(async shown => panels.show(shown).compare()),
    ),
    vscode.commands.registerCommand(
      'pahd.publish',
      onTimetable(shown => publishTimetable(started, context.workspaceState, shown)),
    ),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, panels),
    vscode.commands.registerCommand(
      'pahd.exportCosts',
      onFile(file => setup.exportCosts(file)),
    ),
    vscode.commands.registerCommand('pahd.openExample', () => openExample(context)),
    vscode.commands.registerCommand('pahd.importOffer', (clicked?: unknown) =>
      setup.importOffer(clicked),
    ),
    vscode.commands.registerCommand('pahd.newSemester', (clicked?: unknown) =>
      setup.newSemester(clicked),
    ),
  );
  await started.start();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
