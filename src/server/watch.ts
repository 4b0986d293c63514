import { DocumentState, URI } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { unwatchFile, watchFile } from 'node:fs';
import { urisReadBy } from '../language/linked/links.js';

/** The editor reports changes only inside its folder, and student records are often kept outside it. So what files read is polled too. */
export function watchWhatFilesRead({
  workspace: { DocumentBuilder, LangiumDocuments, TextDocuments, WorkspaceLock },
}: LangiumSharedServices): void {
  let watched = new Set<string>();
  DocumentBuilder.onBuildPhase(DocumentState.Validated, () => {
    const paths = LangiumDocuments.all.flatMap(urisReadBy).map(uri => uri.fsPath);
    const wanted = new Set(paths.filter(path => !path.includes('\0')));
    for (const path of watched) if (!wanted.has(path)) unwatchFile(path);
    for (const path of wanted) {
      if (watched.has(path)) continue;
      watchFile(path, { interval: 1000, persistent: false }, (now, before) => {
        const uri = URI.file(path);
        if (now.mtimeMs === before.mtimeMs && now.size === before.size) return;
        const isGone = now.mtimeMs === 0 && !TextDocuments.get(uri);
        void WorkspaceLock.write(token =>
          DocumentBuilder.update(isGone ? [] : [uri], isGone ? [uri] : [], token),
        );
      });
    }
    watched = wanted;
  });
}
