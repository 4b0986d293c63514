// Decides which files in the editor's folders are loaded.
import {
  DefaultWorkspaceManager,
  URI,
  UriUtils,
  type FileSystemNode,
  type LangiumDocument,
  type Stream,
} from 'langium';
import { DefaultLanguageServer, type LangiumSharedServices } from 'langium/lsp';
import {
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type InitializeResult,
  type WorkspaceFoldersChangeEvent,
} from 'vscode-languageserver';
import { statusOf } from '../../platform/files.js';

/**
 * Several times the size of a whole university's semester. A larger file is read only if it is
 * opened or imported.
 */
const MOST_BYTES_UNASKED = 16 * 1024 * 1024;

export class PahdWorkspaceManager extends DefaultWorkspaceManager {
  constructor(private readonly services: LangiumSharedServices) {
    super(services);
    services.lsp.LanguageServer.onInitialized(() =>
      services.lsp.Connection?.onNotification(
        DidChangeWorkspaceFoldersNotification.type,
        ({ event }) => void this.changeFolders(event),
      ),
    );
  }

  override shouldIncludeEntry(entry: FileSystemNode): boolean {
    return super.shouldIncludeEntry(entry) && (entry.isDirectory || isWorthReading(entry.uri));
  }

  /** Skips files that cannot be read. Such a file is reported wherever it is imported or used. */
  protected override async loadWorkspaceDocuments(
    uris: Stream<URI>,
    collect: (document: LangiumDocument) => void,
  ): Promise<void> {
    for (const uri of uris)
      await this.langiumDocuments.getOrCreateDocument(uri).then(collect, (error: Error) => {
        console.warn(`${uri.fsPath}: ${error.message}`);
      });
  }

  private async changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): Promise<void> {
    await this.ready;
    const staying = (this.folders ?? []).filter(({ uri }) =>
      removed.every(gone => gone.uri !== uri),
    );
    const folders = (this.folders = [...staying, ...added]);
    const isWanted = ({ uri }: LangiumDocument): boolean =>
      this.services.workspace.TextDocuments.get(uri) !== undefined ||
      folders.some(folder => UriUtils.contains(URI.parse(folder.uri), uri));
    const leaving = removed
      .flatMap(({ uri }) => this.langiumDocuments.getDocuments(URI.parse(uri)))
      .filter(document => !isWanted(document));
    await this.mutex.write(token =>
      this.documentBuilder.update(
        added.map(({ uri }) => URI.parse(uri)),
        leaving.map(({ uri }) => uri),
        token,
      ),
    );
  }
}

/** Asks the editor for notifications when its workspace folders change. */
export class PahdLanguageServer extends DefaultLanguageServer {
  protected override buildInitializeResult(params: InitializeParams): InitializeResult {
    const result = super.buildInitializeResult(params);
    result.capabilities.workspace!.workspaceFolders!.changeNotifications = true;
    return result;
  }
}

function isWorthReading(uri: URI): boolean {
  // A folder may list a name that cannot be opened, such as one in another encoding.
  const status = statusOf(uri.fsPath);
  return status !== undefined && status.size <= MOST_BYTES_UNASKED;
}
