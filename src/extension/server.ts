import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import {
  BACKTEST_PROGRESS,
  SOLVE_PROGRESS,
  type BacktestProgress,
  type Certificate,
  type DatedBacktest,
  type Publication,
  type Requests,
  type SolveProgress,
} from '../protocol.js';
import { Supervisor, type Launched } from './supervisor.js';

type Launcher = (
  context: vscode.ExtensionContext,
  output: vscode.OutputChannel,
  onDeath: () => void,
) => Launched<BaseLanguageClient>;

const CERTIFICATES = 'certificates';
const BACKTEST = 'backtest';
const MOST_CERTIFICATES = 50;

/**
 * The commands' interface to the language server. It also stores solves' certificates and back-test
 * results in the workspace state, so that they outlast the session.
 */
export class Server {
  private readonly output = vscode.window.createOutputChannel('PAHD');
  private readonly supervisor: Supervisor<BaseLanguageClient>;

  constructor(
    private readonly context: vscode.ExtensionContext,
    launchServer: Launcher,
  ) {
    this.supervisor = new Supervisor(
      onDeath => launchServer(context, this.output, onDeath),
      message =>
        void vscode.window
          .showWarningMessage(message, t`Show output`)
          .then(choice => choice && this.output.show()),
    );
    this.supervisor.start();
  }

  stop(): void {
    this.supervisor.stop();
  }

  async solve(
    file: vscode.Uri,
    round: number,
    token: vscode.CancellationToken,
    onProgress: (progress: SolveProgress) => void,
  ): Promise<Requests['pahd/solve']['result']> {
    const params = { file: file.fsPath, round };
    const result = await this.follow('pahd/solve', params, token, SOLVE_PROGRESS, onProgress);
    if (result.kind === 'solved')
      await this.context.workspaceState.update(
        CERTIFICATES,
        [result.certificate, ...this.certificates].slice(0, MOST_CERTIFICATES),
      );
    return result;
  }

  async backtest(
    file: vscode.Uri,
    token: vscode.CancellationToken,
    onProgress: (progress: BacktestProgress) => void,
  ): Promise<Requests['pahd/backtest']['result']> {
    const params = { file: file.fsPath };
    const result = await this.follow('pahd/backtest', params, token, BACKTEST_PROGRESS, onProgress);
    if (result.kind === 'tested' && result.backtest.terms.length > 0)
      await this.context.workspaceState.update(`${BACKTEST} ${result.semester}`, result.backtest);
    return result;
  }

  /** Returns the latest back-test of a semester, given the path of its file. */
  backtestOf(semester: string): DatedBacktest | undefined {
    return this.context.workspaceState.get(`${BACKTEST} ${semester}`);
  }

  publish(
    publication: Publication & { file: string },
    semester: string,
  ): Promise<Requests['pahd/publish']['result']> {
    const evidence = { certificates: this.certificates, backtest: this.backtestOf(semester) };
    return this.send('pahd/publish', { ...publication, ...(publication.report && evidence) });
  }

  report(file: vscode.Uri): Promise<Requests['pahd/report']['result']> {
    return this.send('pahd/report', { file: file.fsPath, certificates: this.certificates });
  }

  send<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result']> {
    return this.supervisor.request(client => client.sendRequest(method, params));
  }

  /** Sends a request that can be cancelled and that reports its progress. */
  private follow<Method extends keyof Requests, Progress>(
    method: Method,
    params: Requests[Method]['params'],
    token: vscode.CancellationToken,
    notification: string,
    onProgress: (progress: Progress) => void,
  ): Promise<Requests[Method]['result']> {
    return this.supervisor.request((client, onLife) => {
      const listening = client.onNotification(notification, (progress: Progress) => {
        onLife();
        onProgress(progress);
      });
      return client
        .sendRequest<Requests[Method]['result']>(method, params, token)
        .finally(() => void listening.dispose());
    });
  }

  private get certificates(): Certificate[] {
    return this.context.workspaceState.get(CERTIFICATES, []);
  }
}
