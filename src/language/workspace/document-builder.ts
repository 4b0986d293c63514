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

/**
 * Loads imported files on demand, wherever they are, and rebuilds a file when any file that it
 * reads changes.
 */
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
    // The changes are recorded here because Langium drops files that are not .pahd, such as linked
    // tables, before it calls `shouldRelink`.
    this.touched = [...changed, ...deleted].map(uri => uri.toString());
    return super.update(changed, deleted, cancelToken);
  }

  /**
   * Notifies listeners even if the build is cancelled. Langium would skip them and never call them
   * later, leaving a file's old diagnostics on show.
   */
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

  /**
   * Parses a file, and returns whether it could be read. A file that is unreadable, or has gone
   * since its change was reported, is treated as deleted.
   */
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

  /** Reports an exception in checking a file as a diagnostic, so other files are still checked. */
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

  /**
   * Returns the result of `wait`, or undefined once no build is left. Langium alone would wait for
   * ever for a file that is deleted meanwhile, or for a build that fails or has nothing to do.
   */
  private async whileBuilding<T>(
    wait: (token: Cancellation.CancellationToken) => Promise<T>,
    cancelToken: Cancellation.CancellationToken,
  ): Promise<T | undefined> {
    const waiting = new Cancellation.CancellationTokenSource();
    const listener = cancelToken.onCancellationRequested(() => waiting.cancel());
    try {
      // The lock grants a read only when no build is left.
      return await Promise.race([wait(waiting.token), this.lock.read(() => undefined)]);
    } finally {
      listener.dispose();
      waiting.cancel();
    }
  }
}

/**
 * Returns a workspace cache that is also cleared after each parse, because a request between a
 * change and the parse may have filled the cache from the old tree.
 */
export function cacheOfTrees<Key, Value>(
  shared: LangiumSharedCoreServices,
): WorkspaceCache<Key, Value> {
  const cache = new WorkspaceCache<Key, Value>(shared);
  shared.workspace.DocumentBuilder.onDocumentPhase(DocumentState.IndexedContent, () =>
    cache.clear(),
  );
  return cache;
}
