import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { PageMessage, PageState } from '../protocol.js';
import { firstErrorText } from './messages.js';
import { pageHtml } from './page.js';
import type { Server } from './server.js';

interface Shown {
  file: vscode.Uri;
  panel: vscode.WebviewPanel;
  state: PageState;
}

const QUIET_MILLISECONDS = 400;

/** One page for each timetable file, kept in step with the text. */
export class TimetablePanels implements vscode.Disposable {
  private readonly shown = new Map<string, Shown>();
  private readonly dist: vscode.Uri;
  private readonly listeners: vscode.Disposable[];
  private timer?: NodeJS.Timeout;

  constructor(extension: vscode.Uri, private readonly server: Server) {
    this.dist = vscode.Uri.joinPath(extension, 'dist');
    // The server publishes diagnostics whenever a file or a linked table changes, even if there are none.
    this.listeners = [
      vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.some(uri => uri.path.endsWith('.pahd')) && this.refreshSoon()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'pahd' && this.refreshSoon()),
    ];
  }

  get activeFile(): vscode.Uri | undefined {
    return [...this.shown.values()].find(({ panel }) => panel.active)?.file;
  }

  show(file: vscode.Uri, report: PageState['report']): void {
    const state = { fileName: basename(file.fsPath), report };
    const shown = this.shown.get(file.toString()) ?? this.open(file, state);
    shown.panel.reveal(undefined, true);
    this.send(shown, state);
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const listener of this.listeners) listener.dispose();
  }

  private open(file: vscode.Uri, state: PageState): Shown {
    const viewColumn = [...this.shown.values()][0]?.panel.viewColumn ?? vscode.ViewColumn.Beside;
    const panel = vscode.window.createWebviewPanel('pahd.timetable', `Timetable ${state.fileName.replace(/(\.timetable)?\.pahd$/, '')}`,
      { viewColumn, preserveFocus: true }, { enableScripts: true, enableFindWidget: true, localResourceRoots: [this.dist] });
    const shown = { file, panel, state };
    this.shown.set(file.toString(), shown);
    panel.onDidDispose(() => this.shown.delete(file.toString()));
    panel.webview.onDidReceiveMessage((message: PageMessage) => message.kind === 'ready' && this.send(shown, shown.state));
    panel.webview.html = pageHtml(panel.webview, this.dist);
    return shown;
  }

  private send(shown: Shown, state: PageState): void {
    shown.state = state;
    if (this.shown.get(shown.file.toString()) === shown) void shown.panel.webview.postMessage(state);
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.shown.forEach(shown => void this.refresh(shown)), QUIET_MILLISECONDS);
  }

  private async refresh(shown: Shown): Promise<void> {
    const result = await this.server.report(shown.file);
    const { fileName, report } = shown.state;
    if (result.kind === 'report') this.send(shown, { fileName, report: result.report });
    else if (result.kind === 'no timetable') this.send(shown, { fileName, report, staleBecause: `${fileName} no longer holds a timetable.` });
    else this.send(shown, { fileName, report, staleBecause: result.isAboutTables ? 'A linked table has errors: see the Problems panel.' : firstErrorText(result.errors) });
  }
}
