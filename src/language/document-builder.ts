import {
  Cancellation,
  DefaultDocumentBuilder,
  DocumentState,
  WorkspaceCache,
  type BuildOptions,
  type LangiumDocument,
  type LangiumSharedCoreServices,
  type URI,
} from 'langium';
import { importedUris, visibleDocuments } from './imports.js';
import { urisReadBy } from './linked/links.js';

/** Loads imports on demand, wherever they are, and rebuilds a file when anything that it reads changes. */
export class PahdDocumentBuilder extends DefaultDocumentBuilder {
  private touched: string[] = [];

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
      if (document.state < DocumentState.Parsed)
        await this.langiumDocumentFactory.update(document, cancelToken);
      for (const uri of importedUris(document)) {
        if (this.langiumDocuments.hasDocument(uri)) continue;
        // A file that cannot be read is reported on its import.
        await this.langiumDocuments.getOrCreateDocument(uri).then(
          imported => all.push(imported),
          () => undefined,
        );
      }
    }
    await super.buildDocuments(all, options, cancelToken);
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
