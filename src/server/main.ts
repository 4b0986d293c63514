// The language server's process, which also runs the pipeline so that the editor never blocks.
import { URI } from 'langium';
import { startLanguageServer } from 'langium/lsp';
import { inspect } from 'node:util';
import {
  createConnection,
  ProposedFeatures,
  type CancellationToken,
} from 'vscode-languageserver/node.js';
import { createPahdServices } from '../language/module.js';
import { setLanguage } from '../model/common/wording.js';
import { Workspace } from '../pipeline/load/project.js';
import { BACKTEST_PROGRESS, SOLVE_PROGRESS, type Requests } from '../protocol.js';
import { backtestRequest } from './backtest-request.js';
import * as setup from './setup-requests.js';
import { solveRequest } from './solve-request.js';
import { watchWhatFilesRead } from './watch.js';
import { Workbench } from './workbench.js';
import { nodePlatform } from '../platform/node/platform.js';
import { installPlatform } from '../platform/platform.js';

installPlatform(nodePlatform(__dirname));

const connection = createConnection(ProposedFeatures.all);
const { shared, Semesters } = createPahdServices({ connection });
shared.lsp.LanguageServer.onInitialize(({ locale = 'en', initializationOptions }) =>
  setLanguage((initializationOptions as { language?: string } | undefined)?.language ?? locale),
);

// Langium starts builds that nothing awaits, and Node would end the process if one failed.
process.on('unhandledRejection', error => connection.console.error(inspect(error)));

/** Returns a workspace with the current texts, saved or not. Later typing does not affect it. */
function snapshot(): Workspace {
  const texts = new Map(
    shared.workspace.TextDocuments.all().map(document => [
      URI.parse(document.uri).toString(),
      document.getText(),
    ]),
  );
  return new Workspace(uri => texts.get(uri.toString()));
}

function serve<Method extends keyof Requests>(
  method: Method,
  handle: (
    workspace: Workspace,
    params: Requests[Method]['params'],
    signal: AbortSignal,
  ) => Promise<Requests[Method]['result']> | Requests[Method]['result'],
): void {
  connection.onRequest(method, (params: Requests[Method]['params'], token: CancellationToken) => {
    const cancellation = new AbortController();
    token.onCancellationRequested(() => cancellation.abort());
    return handle(snapshot(), params, cancellation.signal);
  });
}

serve('pahd/solve', (workspace, params, signal) =>
  solveRequest(
    workspace,
    params,
    signal,
    progress => void connection.sendNotification(SOLVE_PROGRESS, progress),
  ),
);
serve('pahd/backtest', (workspace, params, signal) =>
  backtestRequest(
    workspace,
    params,
    signal,
    progress => void connection.sendNotification(BACKTEST_PROGRESS, progress),
  ),
);
const workbench = new Workbench();
serve('pahd/report', (workspace, params) => workbench.report(workspace, params));
serve('pahd/moves', (workspace, params) => workbench.moves(workspace, params));
serve('pahd/move', (workspace, params) => workbench.move(workspace, params));
serve('pahd/fix', (workspace, params) => workbench.fix(workspace, params));
serve('pahd/locate', (workspace, params) => workbench.locate(workspace, params));
serve('pahd/compare', (workspace, params) => workbench.compare(workspace, params));
serve('pahd/wishCost', (workspace, params, signal) =>
  workbench.wishCost(workspace, params, signal),
);
serve('pahd/habitsCost', (workspace, params, signal) =>
  workbench.habitsCost(workspace, params, signal),
);
serve('pahd/suggest', (workspace, params) => workbench.suggest(workspace, params));
serve('pahd/accept', (workspace, params) => workbench.accept(workspace, params));
serve('pahd/worth', (workspace, params) => workbench.worth(workspace, params));
serve('pahd/classSizes', (workspace, params) => workbench.classSizes(workspace, params));
serve('pahd/useForecast', (workspace, params) => workbench.useForecast(workspace, params));
serve('pahd/publish', (workspace, params) => workbench.publish(workspace, params));
serve('pahd/semesters', async (_, { file }) => {
  const { WorkspaceManager, WorkspaceLock, LangiumDocuments } = shared.workspace;
  await WorkspaceManager.ready;
  return WorkspaceLock.read(() => {
    const document = LangiumDocuments.getDocument(URI.file(file));
    // A file that sees its whole semester is returned itself, so that a solve still reports that
    // file's own errors.
    return document
      ? Semesters.semestersOf(document).map(root =>
          Semesters.visibleFrom(document).includes(root) ? file : root.uri.fsPath,
        )
      : [];
  });
});
serve('pahd/import', setup.importRequest);
serve('pahd/preview', setup.previewRequest);
serve('pahd/newSemester', setup.newSemesterRequest);
serve('pahd/exportCosts', setup.exportCostsRequest);
serve('pahd/suggestTerm', setup.suggestTermRequest);

watchWhatFilesRead(shared);
startLanguageServer(shared);
