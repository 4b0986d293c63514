// The Suggestions tab: the few changes that save most, each to accept or refuse.
import type { VNode } from 'preact';
import { t } from '@vscode/l10n';
import { useEffect, useState } from 'preact/hooks';
import type { Report } from '../../report/report.js';
import type { SuggestionsAnswer, PageMessage } from '../../protocol.js';
import { summaryOf, type Suggestions, stepTitle } from '../../report/suggestions.js';
import { useHostMessages, ask } from '../shell/host.js';
import { SavingChart } from './saving-chart.js';

interface Props {
  /** The report as the extension sent it. Each new report triggers a request for suggestions. */
  source?: Report;
  canEdit: boolean;
}

export function SuggestionsView({ source, canEdit }: Props): VNode {
  const [answer, setAnswer] = useState<SuggestionsAnswer>();
  const [isCurrent, setCurrent] = useState(false);
  useHostMessages(message => {
    if (message.kind !== 'suggestions') return;
    setAnswer(message.answer);
    setCurrent(true);
  });
  useEffect(() => {
    setCurrent(false);
    ask({ kind: 'suggestions' });
  }, [source]);

  if (!answer) return <p class="quiet" role="status">{t`Looking for changes…`}</p>;
  if ('refusal' in answer) return <p class="notice">{answer.refusal}</p>;
  const act = (message: PageMessage): void => {
    setCurrent(false);
    ask(message);
  };
  return (
    <section class="suggestions reading-width" aria-busy={!isCurrent}>
      <h2 aria-live="polite">{isCurrent ? summaryOf(answer) : t`Looking for changes…`}</h2>
      <SavingChart suggestions={answer} />
      <ol>
        {answer.steps.map((step, at) => (
          <StepCard
            key={step.what.join()}
            suggestions={answer}
            at={at}
            act={isCurrent && canEdit ? act : undefined}
          />
        ))}
      </ol>
    </section>
  );
}

interface StepProps {
  suggestions: Suggestions;
  at: number;
  /** Absent while nothing may be changed. */
  act?: (message: PageMessage) => void;
}

function StepCard({ suggestions, at, act }: StepProps): VNode {
  const step = suggestions.steps[at];
  const { moved, what, why, isARepair } = step;
  const [isCopied, setCopied] = useState(false);
  const copy = (): void =>
    void navigator.clipboard.writeText([...what, ...why].join('\n')).then(() => setCopied(true));
  return (
    <li>
      <h3>{stepTitle(suggestions, at)}</h3>
      {what.map(sentence => (
        <p key={sentence} class="what">
          {sentence}
        </p>
      ))}
      <p>{why.join(' ')}</p>
      <div class="choices">
        <button
          class={at === 0 ? 'primary' : ''}
          disabled={!act}
          onClick={() => act?.({ kind: 'accept', step: at })}
        >
          {at === 0 ? t`Accept` : t`Accept up to here`}
        </button>
        {(isARepair ? [] : moved).map(({ discipline, title }) => (
          <button
            key={discipline}
            disabled={!act}
            title={t`Fixes ${title} where it is, in the semester, and suggests again`}
            onClick={() => act?.({ kind: 'fix', discipline, isFixed: true })}
          >
            {moved.length === 1 ? t`Refuse` : t`Refuse for ${discipline}`}
          </button>
        ))}
        <button onClick={copy}>{isCopied ? t`Copied` : t`Copy`}</button>
      </div>
    </li>
  );
}
