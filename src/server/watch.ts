import { DocumentState, URI } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { urisReadBy } from '../language/linked/links.js';
import { platform } from '../platform/platform.js';

/**
 * Polls the files that .pahd files import or link. The editor reports changes only inside its
 * folders, and student records are often kept elsewhere.
 */
export function watchWhatFilesRead({
  workspace: { DocumentBuilder, LangiumDocuments, TextDocuments, WorkspaceLock },
}: LangiumSharedServices): void {
  const stopsByPath = new Map<string, () => void>();

  function rebuild(path: string, isGone: boolean): void {
    const uri = URI.file(path);
    const isDeleted = isGone && !TextDocuments.get(uri);
    void WorkspaceLock.write(token =>
      DocumentBuilder.update(isDeleted ? [] : [uri], isDeleted ? [uri] : [], token),
    );
  }

  DocumentBuilder.onBuildPhase(DocumentState.Validated, () => {
    const paths = LangiumDocuments.all.flatMap(urisReadBy).map(uri => uri.fsPath);
    const wanted = new Set(paths.filter(path => !path.includes('\0')));
    for (const [path, stop] of stopsByPath) {
      if (wanted.has(path)) continue;
      stop();
      stopsByPath.delete(path);
    }
    for (const path of wanted) {
      if (stopsByPath.has(path)) continue;
      const stop = platform().files.watch(path, isGone => rebuild(path, isGone));
      stopsByPath.set(path, stop);
    }
  });
}
