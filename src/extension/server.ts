import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { language } from '../model/wording.js';
import {
  SOLVE_PROGRESS,
  type Certificate,
  type Requests,
  type SolveProgress,
} from '../protocol.js';

const CERTIFICATES = 'certificates';
const MOST_CERTIFICATES = 50;

/** The language server, as the commands see it. It keeps what solves have proved, so that a timetable still shows as optimal tomorrow. */
export class Server {
  private readonly client: LanguageClient;

  constructor(private readonly context: vscode.ExtensionContext) {
    const run = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } };
    this.client = new LanguageClient(
      'pahd',
      'PAHD',
      { run, debug },
      {
        documentSelector: [{ scheme: 'file', language: 'pahd' }],
        initializationOptions: { language: language() },
      },
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.stop();
  }

  async solve(
    file: vscode.Uri,
    token: vscode.CancellationToken,
    onProgress: (progress: SolveProgress) => void,
  ): Promise<Requests['pahd/solve']['result']> {
    const listening = this.client.onNotification(SOLVE_PROGRESS, onProgress);
    try {
      const result = await this.send('pahd/solve', { file: file.fsPath }, token);
      if (result.kind === 'solved')
        await this.context.workspaceState.update(
          CERTIFICATES,
          [result.certificate, ...this.certificates].slice(0, MOST_CERTIFICATES),
        );
      return result;
    } finally {
      listening.dispose();
    }
  }

  report(file: vscode.Uri): Promise<Requests['pahd/report']['result']> {
    return this.send('pahd/report', { file: file.fsPath, certificates: this.certificates });
  }

  send<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token = new vscode.CancellationTokenSource().token,
  ): Promise<Requests[Method]['result']> {
    return this.client.sendRequest(method, params, token);
  }

  private get certificates(): Certificate[] {
    return this.context.workspaceState.get(CERTIFICATES, []);
  }
}
