// The built language server, spoken to as an editor would.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createProtocolConnection } from 'vscode-languageserver/node.js';

export async function startEditor(folder, locale = 'en') {
  const server = spawn(process.execPath, [resolve('dist/server.cjs'), '--stdio']);
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const uriOf = name => pathToFileURL(join(folder, name)).href;
  const nameOf = uri => relative(folder, fileURLToPath(uri));
  const documents = new Map();
  const waiting = new Map();
  connection.onRequest(() => null);
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    waiting.get(nameOf(uri))?.(diagnostics),
  );
  connection.listen();
  const { capabilities } = await connection.sendRequest('initialize', {
    processId: null,
    locale,
    rootUri: null,
    capabilities: {},
    workspaceFolders: [{ name: '', uri: uriOf('') }],
  });
  await connection.sendNotification('initialized', {});
  const textOf = name => documents.get(name)?.getText() ?? readFileSync(join(folder, name), 'utf8');

  return {
    capabilities,
    nameOf,
    uriOf,
    request: (...parts) => connection.sendRequest(...parts),
    onNotification: (method, listener) => connection.onNotification(method, listener),
    notify: (method, params) => connection.sendNotification(method, params),
    /**
     * Opens a file or replaces its text, in which ‸ marks the cursor. Resolves once it is checked.
     */
    async type(name, marked = textOf(name)) {
      const [text, textDocument] = [
        marked.replace('‸', ''),
        { uri: uriOf(name), languageId: 'pahd', version: (documents.get(name)?.version ?? 0) + 1 },
      ];
      // Waits until the previous change is checked, or its diagnostics would be taken for this
      // one's.
      await connection.sendRequest('pahd/semesters', { file: folder });
      const checked = new Promise(done => waiting.set(name, done));
      await (documents.has(name)
        ? connection.sendNotification('textDocument/didChange', {
            textDocument,
            contentChanges: [{ text }],
          })
        : connection.sendNotification('textDocument/didOpen', {
            textDocument: { ...textDocument, text },
          }));
      const document = TextDocument.create(textDocument.uri, 'pahd', textDocument.version, text);
      documents.set(name, document);
      const whole = { start: document.positionAt(0), end: document.positionAt(text.length) };
      const ask = (method, params) =>
        connection.sendRequest(`textDocument/${method}`, {
          textDocument,
          position: document.positionAt(marked.indexOf('‸')),
          range: whole,
          ...params,
        });
      return { diagnostics: await checked, ask };
    },
    /** The texts that a workspace edit would give, by file. */
    applied: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [
          nameOf(uri),
          TextDocument.applyEdits(TextDocument.create(uri, '', 0, textOf(nameOf(uri))), edits),
        ]),
      ),
    stop() {
      connection.dispose();
      server.kill();
    },
  };
}
