import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { decimal } from '../../model/common/wording.js';
import type { Unmet } from '../../report/days.js';
import { ask, useHostMessages } from '../shell/host.js';

const MOST_LEFT_OPEN = 3;

export function Wishes({ unmet, canAsk }: { unmet: Unmet[]; canAsk: boolean }): VNode {
  // The answer for each wish, which is the empty string while it is being computed.
  const [answers, setAnswers] = useState<Record<number, string | undefined>>({});
  const answer = (wish: number, text: string): void =>
    setAnswers(known => ({ ...known, [wish]: text }));
  useHostMessages(message => {
    if (message.kind === 'state') setAnswers({});
    if (message.kind === 'wish cost') answer(message.wish, message.text);
  });
  const isBusy = Object.values(answers).includes('');
  const askAbout = (wish: number): void => {
    answer(wish, '');
    ask({ kind: 'wish cost', wish });
  };
  return (
    <details class="wishes" open={unmet.length <= MOST_LEFT_OPEN}>
      <summary>{t`Wishes not met (${unmet.length})`}</summary>
      <table class="list">
        <tbody>
          {unmet.map(({ message, penalty, wish }) => (
            <tr key={`${wish} ${message}`}>
              <td class="number" title={t`Penalty`}>
                <b>{decimal(penalty)}</b>
              </td>
              <td>
                {message}
                <small role="status">{answers[wish] === '' ? t`Solving…` : answers[wish]}</small>
              </td>
              <td class="number">
                <button
                  disabled={!canAsk || isBusy}
                  onClick={() => askAbout(wish)}
                >{t`What would it cost?`}</button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
