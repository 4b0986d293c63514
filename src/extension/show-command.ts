import * as vscode from 'vscode';
import { pointAt } from './messages.js';
import type { TimetablePanels } from './panels.js';
import type { Server } from './server.js';

export async function showTimetable(server: Server, panels: TimetablePanels, file: vscode.Uri): Promise<void> {
  const result = await server.report(file);
  if (result.kind === 'report') return panels.show(vscode.Uri.file(result.file), result.report);
  if (result.kind === 'refused') return pointAt(result.errors, 'The timetable cannot be shown.');
  void vscode.window.showInformationMessage('This semester has no timetable yet.', 'Solve timetable')
    .then(choice => choice && vscode.commands.executeCommand('pahd.solve', file));
}
