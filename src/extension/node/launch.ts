import { fork } from 'node:child_process';
import * as vscode from 'vscode';
import {
  CloseAction,
  ErrorAction,
  IPCMessageReader,
  IPCMessageWriter,
  LanguageClient,
  RevealOutputChannelOn,
} from 'vscode-languageclient/node.js';
import { language } from '../../model/common/wording.js';
import type { Launched } from '../supervisor.js';

/**
 * Starts the language server. The process is forked here because the language client cannot end a
 * process that hangs.
 */
export function launchServer(
  context: vscode.ExtensionContext,
  outputChannel: vscode.OutputChannel,
  onDeath: () => void,
): Launched<LanguageClient> {
  const isDebugging = context.extensionMode === vscode.ExtensionMode.Development;
  const server = fork(
    context.asAbsolutePath('dist/server.cjs'),
    ['--node-ipc', `--clientProcessId=${process.pid}`],
    {
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', ELECTRON_NO_ASAR: '1' },
      execArgv: isDebugging ? ['--nolazy', '--inspect=6009'] : [],
      silent: true,
    },
  );
  server.on('error', onDeath);
  for (const stream of [server.stdout, server.stderr])
    stream?.on('data', data => outputChannel.append(String(data)));

  const transports = { reader: new IPCMessageReader(server), writer: new IPCMessageWriter(server) };
  const client = new LanguageClient('pahd', 'PAHD', () => Promise.resolve(transports), {
    documentSelector: [{ scheme: 'file', language: 'pahd' }],
    initializationOptions: { language: language() },
    outputChannel,
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    errorHandler: {
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => {
        onDeath();
        return { action: CloseAction.DoNotRestart, handled: true };
      },
    },
  });
  // The server holds nothing that is not in the files or the editor, so it is safe to kill.
  return { client, ready: client.start(), kill: () => server.kill('SIGKILL') };
}
