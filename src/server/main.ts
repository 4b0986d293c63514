// The language server's process. It also runs the pipeline, so that the editor never blocks.
import { URI } from 'langium';
import { startLanguageServer } from 'langium/lsp';
import { createConnection, ProposedFeatures, type CancellationToken } from 'vscode-languageserver/node.js';
import { createPahdServices } from '../language/module.js';
import { Workspace } from '../pipeline/project.js';
import { SOLVE_PROGRESS, type Requests } from '../protocol.js';
import { reportRequest } from './report-request.js';
import * as setup from './setup-requests.js';
import { solveRequest } from './solve-request.js';
import { watchWhatFilesRead } from './watch.js';

const connection = createConnection(ProposedFeatures.all);
const { shared } = createPahdServices({ connection });

/** The text as it stands now, saved or not, unaffected by what is typed while a request runs. */
function snapshot(): Workspace {
  const texts = new Map(shared.workspace.TextDocuments.all().map(document => [URI.parse(document.uri).toString(), document.getText()]));
  return new Workspace(uri => texts.get(uri.toString()));
}

function serve<Method extends keyof Requests>(
  method: Method,
  handle: (workspace: Workspace, params: Requests[Method]['params'], signal: AbortSignal) => Promise<Requests[Method]['result']> | Requests[Method]['result'],
): void {
  connection.onRequest(method, (params: Requests[Method]['params'], token: CancellationToken) => {
    const cancellation = new AbortController();
    token.onCancellationRequested(() => cancellation.abort());
    return handle(snapshot(), params, cancellation.signal);
  });
}

serve('pahd/solve', (workspace, params, signal) => solveRequest(workspace, params, signal, text => void connection.sendNotification(SOLVE_PROGRESS, text)));
serve('pahd/report', reportRequest);
serve('pahd/import', setup.importRequest);
serve('pahd/newSemester', setup.newSemesterRequest);
serve('pahd/exportCosts', setup.exportCostsRequest);
serve('pahd/suggestTerm', setup.suggestTermRequest);
serve('pahd/sheets', (_, params) => setup.sheetsRequest(params));

watchWhatFilesRead(shared);
startLanguageServer(shared);
