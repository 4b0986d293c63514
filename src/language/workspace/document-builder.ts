import { t } from '@vscode/l10n';
import {
  Cancellation,
  DefaultDocumentBuilder,
  DocumentState,
  isOperationCancelled,
  URI,
  WorkspaceCache,
  type BuildOptions,
  type LangiumDocument,
  type LangiumSharedCoreServices,
  type WorkspaceLock,
} from 'langium';
import { DiagnosticSeverity, LSPErrorCodes, Range, ResponseError } from 'vscode-languageserver';
import { importedUris, visibleDocuments } from '../scoping/imports.js';
import { urisReadBy } from '../linked/links.js';

/** Loads imports on demand, wherever they are, and rebuilds a file when anything that it reads changes. */
export class PahdDocumentBuilder extends DefaultDocumentBuilder {
  private touched: string[] = [];
  private readonly lock: WorkspaceLock;

  constructor(services: LangiumSharedCoreServices) {
    super(services);
    this.lock = services.workspace.WorkspaceLock;
  }

  override update(
    changed: URI[],
    deleted: URI[],
    cancelToken?: Cancellation.CancellationToken,
  ): Promise<void> {
    // Langium forgets changed files that are not .pahd, such as linked tables, before it asks what to relink.
    this.touched = [...changed, ...deleted].map(uri => uri.toString());
    return super.update(changed, deleted, cancelToken);
  }

  /** Langium skips the listeners of a cancelled build and never calls them later, which would leave a file's old messages on show. */
  protected override notifyDocumentPhase(
    document: LangiumDocument,
    state: DocumentState,
  ): Promise<void> {
    return super.notifyDocumentPhase(document, state, Cancellation.CancellationToken.None);
  }

  protected override shouldRelink(document: LangiumDocument): boolean {
    const read = visibleDocuments(this.langiumDocuments, document)
      .flatMap(urisReadBy)
      .map(uri => uri.toString());
    return read.some(uri =>
      this.touched.some(touched => uri === touched || uri.startsWith(`${touched}/`)),
    );
  }

  protected override async buildDocuments(
    documents: LangiumDocument[],
    options: BuildOptions,
    cancelToken: Cancellation.CancellationToken,
  ): Promise<void> {
    const all = [...documents];
    for (const document of all) {
      if (document.state < DocumentState.Parsed && !(await this.parse(document, cancelToken)))
        continue;
      for (const uri of importedUris(document)) {
        if (this.langiumDocuments.hasDocument(uri)) continue;
        // A file that cannot be read is reported on its import.
        await this.langiumDocuments.getOrCreateDocument(uri).then(
          imported => all.push(imported),
          () => undefined,
        );
      }
    }
    const left = all.filter(
      document => this.langiumDocuments.getDocument(document.uri) === document,
    );
    await super.buildDocuments(left, options, cancelToken);
  }

  /** A file that has gone since its change was told, or cannot be read, is forgotten as if it were deleted. */
  private async parse(
    document: LangiumDocument,
    cancelToken: Cancellation.CancellationToken,
  ): Promise<boolean> {
    try {
      await this.langiumDocumentFactory.update(document, cancelToken);
      return true;
    } catch (error) {
      if (isOperationCancelled(error)) throw error;
      this.langiumDocuments.deleteDocument(document.uri);
      this.cleanUpDeleted(document);
      await this.emitUpdate([], [document.uri]);
      return false;
    }
  }

  /** A fault in checking one file must not leave all the others unchecked. */
  protected override async validate(
    document: LangiumDocument,
    cancelToken: Cancellation.CancellationToken,
  ): Promise<void> {
    try {
      await super.validate(document, cancelToken);
    } catch (error) {
      if (isOperationCancelled(error)) throw error;
      const message = t`PAHD failed while checking this file (${String(error)}). Undo your last change, and please report it.`;
      const range = Range.create(0, 0, 0, 0);
      document.diagnostics = [
        { code: 'file/unchecked', severity: DiagnosticSeverity.Error, message, range },
      ];
    }
  }

  protected override async awaitDocumentState(
    state: DocumentState,
    uri: URI,
    cancelToken: Cancellation.CancellationToken,
  ): Promise<URI> {
    const reached = await this.whileBuilding(
      token => super.awaitDocumentState(state, uri, token),
      cancelToken,
    );
    if (reached) return reached;
    throw new ResponseError(LSPErrorCodes.ContentModified, t`The file has changed or gone.`);
  }

  protected override awaitBuilderState(
    state: DocumentState,
    cancelToken: Cancellation.CancellationToken,
  ): Promise<void> {
    return this.whileBuilding(token => super.awaitBuilderState(state, token), cancelToken);
  }

  /** Langium would wait for ever for a file that is deleted meanwhile, and for a build that fails or has nothing to do. */
  private async whileBuilding<T>(
    wait: (token: Cancellation.CancellationToken) => Promise<T>,
    cancelToken: Cancellation.CancellationToken,
  ): Promise<T | undefined> {
    const waiting = new Cancellation.CancellationTokenSource();
    const listener = cancelToken.onCancellationRequested(() => waiting.cancel());
    try {
      // A read gets its turn only when no build is left.
      return await Promise.race([wait(waiting.token), this.lock.read(() => undefined)]);
    } finally {
      listener.dispose();
      waiting.cancel();
    }
  }
}

/** Also emptied once a file is parsed again: a request that came between the change and the parse has filled it from the old tree. */
export function cacheOfTrees<Key, Value>(
  shared: LangiumSharedCoreServices,
): WorkspaceCache<Key, Value> {
  const cache = new WorkspaceCache<Key, Value>(shared);
  shared.workspace.DocumentBuilder.onDocumentPhase(DocumentState.IndexedContent, () =>
    cache.clear(),
  );
  return cache;
}
