import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import {
  SOLVE_PROGRESS,
  type Certificate,
  type Requests,
  type SolveProgress,
} from '../protocol.js';
import { launchServer } from './launch.js';
import { Supervisor } from './supervisor.js';

const CERTIFICATES = 'certificates';
const MOST_CERTIFICATES = 50;

/** The language server, as the commands see it. It keeps what solves have proved, so that a timetable still shows as optimal tomorrow. */
export class Server {
  private readonly output = vscode.window.createOutputChannel('PAHD');
  private readonly supervisor: Supervisor<LanguageClient>;

  constructor(private readonly context: vscode.ExtensionContext) {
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
    const result = await this.supervisor.request((client, onLife) => {
      const listening = client.onNotification(SOLVE_PROGRESS, (progress: SolveProgress) => {
        onLife();
        onProgress(progress);
      });
      return client
        .sendRequest<Requests['pahd/solve']['result']>(
          'pahd/solve',
          { file: file.fsPath, round },
          token,
        )
        .finally(() => void listening.dispose());
    });
    if (result.kind === 'solved')
      await this.context.workspaceState.update(
        CERTIFICATES,
        [result.certificate, ...this.certificates].slice(0, MOST_CERTIFICATES),
      );
    return result;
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

  private get certificates(): Certificate[] {
    return this.context.workspaceState.get(CERTIFICATES, []);
  }
}
