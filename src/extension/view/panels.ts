import * as vscode from 'vscode';
import {
  REPORT_SHAPE,
  type HostMessage,
  type PageMemory,
  type Shown,
  type SolveProgress,
} from '../../protocol.js';
import { tellOf } from '../messages.js';
import { TimetablePanel } from './panel.js';
import type { Server } from '../server.js';

export const PANEL_TYPE = 'pahd.timetable';

const QUIET_MILLISECONDS = 300;

/** Keeps one page for each timetable file, in step with the text. */
export class TimetablePanels
  implements vscode.Disposable, vscode.WebviewPanelSerializer<PageMemory | undefined>
{
  private readonly open = new Map<string, TimetablePanel>();
  private readonly dist: vscode.Uri;
  private readonly listeners: vscode.Disposable[];
  private timer?: NodeJS.Timeout;

  constructor(
    extension: vscode.Uri,
    private readonly server: Server,
  ) {
    this.dist = vscode.Uri.joinPath(extension, 'dist');
    const files = vscode.workspace.createFileSystemWatcher('**/*.pahd');
    // The server publishes diagnostics whenever a linked table changes, even if there are none.
    this.listeners = [
      vscode.languages.onDidChangeDiagnostics(
        ({ uris }) => uris.some(uri => uri.path.endsWith('.pahd')) && this.refreshSoon(),
      ),
      vscode.workspace.onDidChangeTextDocument(
        ({ document }) => document.languageId === 'pahd' && this.refreshSoon(),
      ),
      files,
      ...[files.onDidChange, files.onDidCreate, files.onDidDelete].map(event =>
        event(() => this.refreshSoon()),
      ),
    ];
  }

  get activeFile(): vscode.Uri | undefined {
    return [...this.open.values()].find(({ view }) => view.active)?.file;
  }

  show(shown: Shown): TimetablePanel {
    const panel = this.reveal(shown.file);
    panel.display(shown).catch(tellOf);
    return panel;
  }

  /** Shows and returns the panel of a timetable file, which need not exist yet. */
  reveal(file: string): TimetablePanel {
    const viewColumn = [...this.open.values()][0]?.view.viewColumn ?? vscode.ViewColumn.Beside;
    const panel =
      this.open.get(file) ??
      this.adopt(
        file,
        vscode.window.createWebviewPanel(
          PANEL_TYPE,
          '',
          { viewColumn, preserveFocus: true },
          { enableFindWidget: true },
        ),
      );
    panel.view.reveal(undefined, true);
    return panel;
  }

  postToAll(message: HostMessage): void {
    for (const panel of this.open.values()) panel.post(message);
  }

  /**
   * Sends a solve's progress to the pages, or undefined when the solve has ended. The semester's
   * other timetables, such as the imported one, keep showing their own times.
   */
  showProgress(progress: SolveProgress | undefined): void {
    for (const [file, panel] of this.open) {
      if (!progress || progress.file === file) panel.post({ kind: 'solving', progress });
      else if (progress.semester === panel.semester)
        panel.post({ kind: 'solving', progress: { ...progress, times: undefined } });
    }
  }

  async deserializeWebviewPanel(
    view: vscode.WebviewPanel,
    memory: PageMemory | undefined,
  ): Promise<void> {
    const state = memory?.state;
    if (!state || this.open.has(state.file)) return void view.dispose();
    await this.adopt(
      state.file,
      view,
      memory.shape === REPORT_SHAPE ? state.report : undefined,
    ).refresh();
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const listener of this.listeners) listener.dispose();
  }

  private adopt(
    file: string,
    view: vscode.WebviewPanel,
    lastGood?: Shown['report'],
  ): TimetablePanel {
    const panel = new TimetablePanel(
      vscode.Uri.file(file),
      view,
      this.dist,
      this.server,
      shown => this.show(shown),
      lastGood,
    );
    this.open.set(file, panel);
    view.onDidDispose(() => this.open.delete(file));
    return panel;
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.open.forEach(panel => void panel.refresh()),
      QUIET_MILLISECONDS,
    );
  }
}
