import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { Requests } from '../../protocol.js';
import { pointAt } from '../messages.js';
import type { TimetablePanels } from '../view/panels.js';
import type { Server } from '../server.js';

export class BacktestCommand {
  private running?: vscode.CancellationTokenSource;

  constructor(
    private readonly server: Server,
    private readonly panels: TimetablePanels,
  ) {}

  async run(file: vscode.Uri): Promise<void> {
    if (this.running)
      return void vscode.window.showInformationMessage(
        t`A back-test is already running. Wait for it, or cancel it first.`,
      );
    this.running = new vscode.CancellationTokenSource();
    const result = await this.test(file, this.running).finally(() => {
      this.running = undefined;
      this.panels.postToAll({ kind: 'backtesting' });
    });
    if (result.kind === 'refused') return pointAt(result.errors, t`Nothing was tested.`);
    if (result.backtest.terms.length === 0)
      return void vscode.window.showInformationMessage(t`Cancelled before any term was tested.`);
    const shown = await this.server.report(file);
    const panel =
      shown.kind === 'report' ? this.panels.show(shown) : this.panels.reveal(result.timetable);
    panel.turnTo('backtest', result.backtest);
  }

  cancel(): void {
    this.running?.cancel();
  }

  private async test(
    file: vscode.Uri,
    running: vscode.CancellationTokenSource,
  ): Promise<Requests['pahd/backtest']['result']> {
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: t`Back-testing`,
      cancellable: true,
    };
    let done = 0;
    return vscode.window.withProgress(options, (notification, token) => {
      token.onCancellationRequested(() => running.cancel());
      return this.server.backtest(file, running.token, progress => {
        notification.report({ message: progress.text, increment: 100 * (progress.done - done) });
        done = progress.done;
        this.panels.postToAll({ kind: 'backtesting', progress });
      });
    });
  }
}
