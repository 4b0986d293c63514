// Shows what an import would do, and takes the user's answers.
import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { PreviewMessage, PreviewState, SheetRequest } from '../../protocol.js';
import { tellOf } from '../messages.js';
import { pageHtml } from './page.js';
import type { Server } from '../server.js';
import { basename } from '../../platform/paths.js';

/** Shows the preview. Returns the answers to import with, or undefined if the user closes it. */
export function askInPreview(
  server: Server,
  dist: vscode.Uri,
  sheet: Omit<SheetRequest, 'answers'>,
): Promise<SheetRequest['answers'] | undefined> {
  const state: PreviewState = { fileName: basename(sheet.file), answers: {}, isBusy: true };
  const options = { enableScripts: true, localResourceRoots: [dist] };
  const panel = vscode.window.createWebviewPanel(
    'pahd.preview',
    t`Import ${state.fileName}`,
    vscode.ViewColumn.Active,
    options,
  );
  const { webview } = panel;
  let isClosed = false;
  const show = (): void => void (isClosed || webview.postMessage(state));

  async function reread(): Promise<void> {
    const { answers } = state;
    state.isBusy = true;
    show();
    const plan = await server.send('pahd/preview', { ...sheet, answers });
    if (answers !== state.answers) return;
    Object.assign(state, { plan, isBusy: false });
    show();
  }

  function rereadOrClose(): void {
    reread().catch((error: unknown) => {
      panel.dispose();
      tellOf(error);
    });
  }

  return new Promise(resolve => {
    panel.onDidDispose(() => {
      isClosed = true;
      resolve(undefined);
    });
    webview.onDidReceiveMessage((message: PreviewMessage) => {
      if (message.kind === 'ready') return show();
      if (message.kind === 'answer') {
        state.answers = withAnswer(state.answers, message.key, message.value);
        return rereadOrClose();
      }
      if (message.kind === 'import') resolve(state.answers);
      panel.dispose();
    });
    webview.html = pageHtml(webview, dist, 'preview.js');
    rereadOrClose();
  });
}

/**
 * Returns `answers` with a new answer added last, because if two columns are given one meaning the
 * later answer wins. Choosing another sheet drops all other answers, since its columns differ.
 */
function withAnswer(
  answers: SheetRequest['answers'],
  key: string,
  value: string,
): SheetRequest['answers'] {
  const others = Object.entries(answers).filter(([own]) => own !== key && key !== 'sheet');
  return Object.fromEntries([...others, [key, value]]);
}
