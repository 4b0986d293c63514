import * as vscode from 'vscode';
import type { Shown } from '../../protocol.js';
import { BacktestCommand } from '../commands/backtest.js';
import { openExample } from '../commands/example.js';
import { followLanguage } from '../language.js';
import { Marks } from '../marks.js';
import { tellOf } from '../messages.js';
import { PANEL_TYPE, TimetablePanels } from '../view/panels.js';
import { Plans } from '../commands/plans.js';
import { publishTimetable } from '../commands/publish.js';
import { Server } from '../server.js';
import { SetupCommands } from '../commands/setup.js';
import { findTimetable, showTimetable } from '../commands/show.js';
import { SolveCommand } from '../commands/solve.js';
import { chooseFile, chooseSemester } from '../commands/target.js';
import { launchServer } from './launch.js';
import { nodePlatform } from '../../platform/node/platform.js';
import { installPlatform } from '../../platform/platform.js';

type Command = (clicked?: unknown) => Promise<void> | void;

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  installPlatform(nodePlatform(context.asAbsolutePath('dist')));
  const following = followLanguage();
  const server = new Server(context, launchServer);
  running = server;
  const panels = new TimetablePanels(context.extensionUri, server);
  const marks = new Marks();
  const solver = new SolveCommand(server, panels, marks);
  const tester = new BacktestCommand(server, panels);
  const setup = new SetupCommands(
    server,
    new Plans(marks),
    vscode.Uri.joinPath(context.extensionUri, 'dist'),
  );
  const onFile =
    (run: (file: vscode.Uri) => Promise<void>): Command =>
    async clicked => {
      const file = await chooseFile(clicked, panels.activeFile);
      const semester = file && (await chooseSemester(server, file));
      if (semester) await run(semester);
    };
  const onTimetable = (run: (shown: Shown) => Promise<void> | void): Command =>
    onFile(async file => {
      const shown = await findTimetable(server, file);
      if (shown) await run(shown);
    });

  const preview = async (page: string): Promise<void> => {
    const uri = vscode.Uri.joinPath(context.extensionUri, page);
    await vscode.commands.executeCommand('markdown.showPreview', uri);
  };

  const commands: Record<string, Command> = {
    'pahd.solve': onFile(file => solver.run(file)),
    'pahd.keepSearching': onFile(file => solver.keepSearching(file)),
    'pahd.showTimetable': onFile(file => showTimetable(server, panels, file)),
    'pahd.cancelSolve': () => solver.cancel(),
    'pahd.backtest': onFile(file => tester.run(file)),
    'pahd.cancelBacktest': () => tester.cancel(),
    'pahd.showClassSizes': onTimetable(shown => panels.show(shown).turnTo('sizes')),
    'pahd.suggest': onTimetable(shown => panels.show(shown).turnTo('suggestions')),
    'pahd.compare': onTimetable(shown => panels.show(shown).compare()),
    'pahd.publish': onTimetable(shown => publishTimetable(server, context.workspaceState, shown)),
    'pahd.exportCosts': onFile(file => setup.exportCosts(file)),
    'pahd.openExample': () => openExample(context),
    'pahd.openManual': () => preview('dist/manual.md'),
    'pahd.openGuia': () => preview('docs/guia.md'),
    'pahd.importOffer': clicked => setup.importOffer(clicked),
    'pahd.importAvailability': onFile(file => setup.importAvailability(file)),
    'pahd.newSemester': clicked => setup.newSemester(clicked),
  };
  context.subscriptions.push(
    following,
    panels,
    marks,
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, panels),
    ...Object.entries(commands).map(([id, run]) =>
      vscode.commands.registerCommand(id, (clicked?: unknown) =>
        Promise.resolve(clicked).then(run).catch(tellOf),
      ),
    ),
  );
}

export function deactivate(): void {
  running?.stop();
}
