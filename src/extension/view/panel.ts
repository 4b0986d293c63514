// The webview panel of one timetable file. The page only sends requests: every change is an edit of
// the text, which is then read again.
import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type {
  FileEdit,
  HostMessage,
  Other,
  PageMessage,
  PageState,
  Shown,
} from '../../protocol.js';
import { chooseOther } from './compare.js';
import { firstErrorText, plain, tellOf, textColumn } from '../messages.js';
import { pageHtml } from './page.js';
import type { Server } from '../server.js';
import { applyEdit, rangeFrom, writeUndoably } from '../write.js';
import { basename } from '../../platform/paths.js';
import { exists, statusOf } from '../../platform/files.js';

/** The modification times of files that git checks out together differ by less than this. */
const SAME_MOMENT_MILLISECONDS = 1000;

/** The command that each of the page's buttons runs. */
const COMMANDS = {
  'keep searching': 'pahd.keepSearching',
  solve: 'pahd.solve',
  cancel: 'pahd.cancelSolve',
  publish: 'pahd.publish',
  backtest: 'pahd.backtest',
  'cancel backtest': 'pahd.cancelBacktest',
};

export class TimetablePanel {
  /** The path of the timetable's semester, once the timetable has been read. */
  semester?: string;
  private state: PageState;
  private other?: Other;
  private isClosed = false;
  /** The queue of requests, which run in turn so that each sees the edits of the previous one. */
  private work = Promise.resolve();

  constructor(
    readonly file: vscode.Uri,
    readonly view: vscode.WebviewPanel,
    dist: vscode.Uri,
    private readonly server: Server,
    /** Opens the panel of another timetable. */
    private readonly show: (shown: Shown) => TimetablePanel,
    report?: Shown['report'],
  ) {
    this.state = { file: file.fsPath, fileName: basename(file.fsPath), report };
    view.title = t`Timetable ${this.state.fileName.replace(/(\.timetable)?\.pahd$/, '')}`;
    view.onDidDispose(() => {
      this.isClosed = true;
    });
    view.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    view.webview.onDidReceiveMessage((message: PageMessage) =>
      this.inTurn(() => this.answer(message)),
    );
    view.webview.html = pageHtml(view.webview, dist);
  }

  post(message: HostMessage): void {
    if (!this.isClosed) void this.view.webview.postMessage(message);
  }

  async display({ report, semester, inputs, wasSolvedAsItIs }: Shown): Promise<void> {
    this.semester = semester;
    const { file, fileName } = this.state;
    const compared =
      this.other && (await this.server.send('pahd/compare', { file, other: this.other }));
    if (compared && 'refusal' in compared) {
      this.other = undefined;
      void vscode.window.showErrorMessage(plain(compared.refusal));
    }
    const changedSince = wasSolvedAsItIs
      ? []
      : inputs
          .filter(
            input =>
              input !== file &&
              (isUnsaved(input) || modified(input) > modified(file) + SAME_MOMENT_MILLISECONDS),
          )
          .map(input => basename(input));
    this.send({
      file,
      fileName,
      report,
      changedSince,
      isUnsaved: isUnsaved(file),
      comparison: compared && 'a' in compared ? compared : undefined,
      backtest: this.server.backtestOf(semester),
      turnTo: this.state.turnTo,
    });
  }

  turnTo(view: string, backtest = this.state.backtest): void {
    this.send({ ...this.state, backtest, turnTo: { view, at: Date.now() } });
  }

  refresh(): Promise<void> {
    return this.inTurn(() => this.reread());
  }

  async compare(): Promise<void> {
    const other = await chooseOther(this.file);
    if (!other) return;
    this.other = other;
    await this.refresh();
  }

  private inTurn(task: () => Promise<unknown> | void): Promise<void> {
    return (this.work = this.work.then(task).then(() => undefined, tellOf));
  }

  private async reread(): Promise<void> {
    const result = await this.server.report(this.file);
    if (result.kind === 'report' && result.file === this.state.file) return this.display(result);
    const staleBecause =
      result.kind !== 'refused'
        ? t`${this.state.fileName} no longer holds a timetable.`
        : result.isAboutTables
          ? t`A linked table has errors: see the Problems panel.`
          : firstErrorText(result.errors);
    this.send({ ...this.state, staleBecause });
  }

  private send(state: PageState): void {
    this.state = state;
    this.post({ kind: 'state', state });
  }

  private async answer(message: PageMessage): Promise<void> {
    const file = this.file.fsPath;
    switch (message.kind) {
      case 'ready':
        return this.send(this.state);
      case 'keep searching':
      case 'solve':
      case 'cancel':
      case 'publish':
      case 'backtest':
      case 'cancel backtest':
        return void vscode.commands.executeCommand(COMMANDS[message.kind], this.file);
      case 'worth':
        return this.post({ kind: 'worth', answer: await this.server.send('pahd/worth', { file }) });
      case 'class sizes':
        return this.post({
          kind: 'class sizes',
          answer: await this.server.send('pahd/classSizes', { file }),
        });
      case 'compare':
        return void this.compare();
      case 'wish cost':
        return void this.tellLater(
          this.server.send('pahd/wishCost', { file, wish: message.wish }),
          text => ({ ...message, text }),
        );
      case 'habits cost':
        return void this.tellLater(this.server.send('pahd/habitsCost', { file }), text => ({
          kind: 'habits cost',
          text,
        }));
      case 'suggestions':
        return void this.tellLater(this.server.send('pahd/suggest', { file }), answer => ({
          kind: 'suggestions',
          answer: typeof answer === 'string' ? { refusal: answer } : answer,
        }));
      case 'accept':
        await this.accept(message.step);
        break;
      case 'moves':
        return this.post({
          kind: 'moves',
          moves: await this.server.send('pahd/moves', { file, discipline: message.discipline }),
        });
      case 'locate':
        return this.reveal(await this.server.send('pahd/locate', { ...message, file }));
      case 'stop comparing':
        this.other = undefined;
        break;
      case 'move':
        await this.edit(await this.server.send('pahd/move', { file, changes: message.changes }));
        break;
      case 'fix':
        await this.editTheSemester(await this.server.send('pahd/fix', { ...message, file }));
        break;
      case 'use forecast':
        await this.editTheSemester(await this.server.send('pahd/useForecast', { file }));
        break;
      case 'save':
        await (await vscode.workspace.openTextDocument(this.file)).save();
        break;
      case 'undo':
      case 'redo':
        await this.inTheEditor(message.kind);
        break;
    }
    await this.reread();
  }

  /**
   * Posts the answer to a slow request when it arrives, without blocking the queue. The answer is
   * dropped if the timetable has changed meanwhile.
   */
  private async tellLater<Answer>(
    request: Promise<Answer>,
    messageOf: (answerOrError: Answer | string) => HostMessage,
  ): Promise<void> {
    const { report } = this.state;
    const answer = await request.catch((error: Error) => error.message);
    // Reports are compared by content, since saving a file gives a new but equal report.
    if (JSON.stringify(this.state.report) === JSON.stringify(report)) this.post(messageOf(answer));
  }

  /**
   * Applies the suggestions up to `step`. An imported timetable stays as the record of what the
   * department had, so its suggestions are applied to a copy.
   */
  private async accept(step: number): Promise<void> {
    const result = await this.server.send('pahd/accept', { file: this.file.fsPath, step });
    if (!result || !('copy' in result)) return void (await this.edit(result));
    const copy = vscode.Uri.file(result.copy.file);
    if (
      !(await mayReplace(copy, result.copy.text)) ||
      (await writeUndoably(copy, result.copy.text)) === 'unsaved'
    )
      return;
    const shown = await this.server.report(copy);
    if (shown.kind !== 'report') return;
    await this.edit(
      (await this.server.send('pahd/accept', { file: copy.fsPath, step })) as FileEdit | null,
    );
    const panel = this.show(shown);
    await panel.refresh();
    panel.turnTo('suggestions');
  }

  private async edit(edit: FileEdit | null): Promise<vscode.TextDocument | undefined> {
    const document = edit ? await applyEdit(edit) : undefined;
    if (!document)
      void vscode.window.showWarningMessage(
        t`The text has changed meanwhile, so nothing was done. Try again.`,
      );
    return document;
  }

  /**
   * Edits the semester's file and saves it, unless it has other unsaved changes. A solve saves the
   * timetable, so the semester that the timetable is solved for should be saved too.
   */
  private async editTheSemester(edit: FileEdit | null): Promise<void> {
    const wasSaved = edit !== null && !isUnsaved(edit.file);
    const document = await this.edit(edit);
    if (wasSaved) await document?.save();
  }

  private async inTheEditor(command: string): Promise<void> {
    await vscode.window.showTextDocument(this.file, {
      viewColumn: this.textColumn(this.file),
      preview: false,
    });
    await vscode.commands.executeCommand(command);
    this.view.reveal();
  }

  private async reveal(
    place: { file: string; range: FileEdit['edits'][number]['range'] } | null,
  ): Promise<void> {
    const uri = place && vscode.Uri.file(place.file);
    if (uri)
      await vscode.window.showTextDocument(uri, {
        viewColumn: this.textColumn(uri),
        selection: rangeFrom(place.range),
        preserveFocus: true,
      });
  }

  /** Returns the editor column in which to show `file` without covering this page. */
  private textColumn(file: vscode.Uri): vscode.ViewColumn {
    const column =
      vscode.window.visibleTextEditors.find(({ document }) => document.uri.fsPath === file.fsPath)
        ?.viewColumn ?? textColumn();
    return column === this.view.viewColumn ? vscode.ViewColumn.Beside : column;
  }
}

async function mayReplace(file: vscode.Uri, text: string): Promise<boolean> {
  if (!exists(file.fsPath)) return true;
  const document = await vscode.workspace.openTextDocument(file);
  if (document.getText().replaceAll('\r\n', '\n') === text) return true;
  const question = t`${basename(file.fsPath)} has another timetable. Start it again from the imported one? Undo in its tab brings it back.`;
  return Boolean(
    await vscode.window.showWarningMessage(plain(question), { modal: true }, t`Replace`),
  );
}

function isUnsaved(file: string): boolean {
  return vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.fsPath === file);
}

function modified(file: string): number {
  return statusOf(file)?.modified ?? 0;
}
