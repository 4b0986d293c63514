import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { Shown } from '../../protocol.js';
import { pointAt } from '../messages.js';
import type { TimetablePanels } from '../view/panels.js';
import type { Server } from '../server.js';

/** Returns the timetable in a file or beside it. If there is none to show, tells the user why. */
export async function findTimetable(server: Server, file: vscode.Uri): Promise<Shown | undefined> {
  const result = await server.report(file);
  if (result.kind === 'report') return result;
  if (result.kind === 'refused') await pointAt(result.errors, t`The timetable cannot be read.`);
  else
    void vscode.window
      .showInformationMessage(t`This semester has no timetable yet.`, t`Solve timetable`)
      .then(choice => choice && vscode.commands.executeCommand('pahd.solve', file));
  return undefined;
}

export async function showTimetable(
  server: Server,
  panels: TimetablePanels,
  file: vscode.Uri,
): Promise<void> {
  const shown = await findTimetable(server, file);
  if (shown) panels.show(shown);
}
