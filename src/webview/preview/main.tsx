// The page that shows what an import would do. The page only sends the user's answers, and the
// extension reads the sheet again after each.
import { t } from '@vscode/l10n';
import { render, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { setLanguage } from '../../model/common/wording.js';
import type { PreviewMessage, PreviewState } from '../../protocol.js';
import { QuestionList } from './questions.js';
import { Problems, SheetColumns, SkippedRows, Table } from './tables.js';

declare function acquireVsCodeApi(): { postMessage(message: PreviewMessage): void };

const host = acquireVsCodeApi();
const answer = (key: string, value: string): void =>
  host.postMessage({ kind: 'answer', key, value });

function Page(): VNode | null {
  const [state, setState] = useState<PreviewState>();
  useEffect(() => {
    window.addEventListener('message', ({ data }) => setState(data as PreviewState));
    host.postMessage({ kind: 'ready' });
  }, []);
  if (!state) return null;
  const { plan, isBusy, answers } = state;
  // A form that adds nothing has no files, but importing it still shows its notes.
  const isReady = plan !== undefined && plan.files.length + plan.notes.length > 0;
  return (
    <main class="preview" aria-busy={isBusy}>
      <header class="line">
        <h1>
          {state.fileName}
          <small role="status">{statusOf(state, isReady)}</small>
        </h1>
        <button
          class="primary"
          disabled={isBusy || !isReady}
          onClick={() => host.postMessage({ kind: 'import' })}
        >
          {t`Import`}
        </button>
        <button onClick={() => host.postMessage({ kind: 'cancel' })}>{t`Cancel`}</button>
      </header>
      {plan && (
        <>
          <QuestionList questions={plan.questions} answers={answers} onAnswer={answer} />
          <Problems plan={plan} severity="error" />
          <SheetColumns preview={plan.preview} onAnswer={answer} />
          <Table table={plan.preview.understood} id="understood" />
          <Table table={plan.preview.week} id="week" />
          <SkippedRows rows={plan.rows} />
          <Problems plan={plan} severity="warning" />
        </>
      )}
    </main>
  );
}

function statusOf({ plan, isBusy }: PreviewState, isReady: boolean): string {
  if (!plan || isBusy) return t`Reading…`;
  if (!isReady) return t`It cannot be imported yet. See below.`;
  const { read, used, skipped } = plan.rows;
  return `${t`Rows: ${read} read, ${used} used, ${skipped.length} skipped.`} ${t`Nothing is written until you import.`}`;
}

setLanguage(document.documentElement.lang);
render(<Page />, document.getElementById('page')!);
