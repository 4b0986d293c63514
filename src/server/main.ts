// The language server's process. It also runs the pipeline, so that the editor never blocks.
import { URI } from 'langium';
import { startLanguageServer } from 'langium/lsp';
import { createConnection, ProposedFeatures, type CancellationToken } from 'vscode-languageserver/node.js';
import { createPahdServices } from '../language/module.js';
import { Workspace } from '../pipeline/project.js';
import { SOLVE_PROGRESS, type Requests } from '../protocol.js';
import { reportRequest } from './report-request.js';
import { solveRequest } from './solve-request.js';

const connection = createConnection(ProposedFeatures.all);
const { shared } = createPahdServices({ connection });

/** The text as it stands now, saved or not, unaffected by what is typed while a request runs. */
function snapshot(): Workspace {
  const texts = new Map(shared.workspace.TextDocuments.all().map(document => [URI.parse(document.uri).toString(), document.getText()]));
  return new Workspace(uri => texts.get(uri.toString()));
}

connection.onRequest('pahd/report', (params: Requests['pahd/report']['params']) => reportRequest(snapshot(), params));
connection.onRequest('pahd/solve', (params: Requests['pahd/solve']['params'], token: CancellationToken) => {
  const cancellation = new AbortController();
  token.onCancellationRequested(() => cancellation.abort());
  return solveRequest(snapshot(), params, cancellation.signal, text => void connection.sendNotification(SOLVE_PROGRESS, text));
});

startLanguageServer(shared);
