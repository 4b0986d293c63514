import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { dateText, plural } from '../../model/common/wording.js';
import type { BacktestProgress } from '../../protocol.js';
import {
  backtestLimits,
  backtestText,
  methodName,
  METHODS,
  totalOf,
  type DatedBacktest,
} from '../../report/backtest.js';
import { Bar } from '../../report/components/bar.js';
import { ask } from '../shell/host.js';

interface Props {
  backtest?: DatedBacktest;
  progress?: BacktestProgress;
  /** Absent when there is no timetable. The buttons then have nothing to act on, and are hidden. */
  usesForecast?: boolean;
}

export function BacktestView({ backtest, progress, usesForecast }: Props): VNode {
  const hasButtons = usesForecast !== undefined;
  const blocked = backtest && totalOf(backtest).blocked;
  const isForecastBetter = blocked && blocked.forecast < blocked.eligibility;
  return (
    <section class="reading-width backtest">
      <div class="line">
        <h2>
          {t`Would it have helped in past terms?`}{' '}
          {backtest && <small>{t`tested on ${dateText(backtest.ranAt)}`}</small>}
        </h2>
        {hasButtons && !progress && (
          <button class={backtest ? '' : 'primary'} onClick={() => ask({ kind: 'backtest' })}>
            {backtest ? t`Test again` : t`Run the back-test`}
          </button>
        )}
        {progress && <button onClick={() => ask({ kind: 'cancel backtest' })}>{t`Cancel`}</button>}
      </div>
      <p class="quiet">{t`It hides each of the last terms, makes a timetable from what was known before it, and counts the real enrolments that would have clashed. "Eligibility" weighs everyone who could take two disciplines; "Forecast" weighs those who are likely to.`}</p>
      {progress && (
        <p role="status">
          <progress aria-label={t`Back-testing`} value={progress.done} /> {progress.text}
        </p>
      )}
      {backtest && <p id="finding">{backtestText(backtest)}</p>}
      {usesForecast === false && isForecastBetter && (
        <p class="notice remark line">
          <span>{t`The forecast did better on your history, and this semester does not use it yet.`}</span>
          <button onClick={() => ask({ kind: 'use forecast' })}>{t`Use the forecast`}</button>
        </p>
      )}
      {backtest && <Chart backtest={backtest} />}
      {backtest && (
        <>
          <h2>{t`Limits`}</h2>
          <ul class="quiet">
            {backtestLimits(backtest).map(limit => (
              <li key={limit}>{limit}</li>
            ))}
          </ul>
        </>
      )}
    </section>
  );
}

/** Draws each bar as a share of its row's enrolments, so the total and the terms share a scale. */
function Chart({ backtest }: { backtest: DatedBacktest }): VNode {
  const rows = [totalOf(backtest), ...backtest.terms];
  const shares = rows.flatMap(({ enrolments, blocked }) =>
    METHODS.map(method => blocked[method] / enrolments),
  );
  const most = Math.max(...shares) || 1;
  return (
    <table class="bars">
      <caption class="quiet">{t`Real enrolments that each method would have blocked:`}</caption>
      {rows.map(({ term, enrolments, blocked }) => (
        <tbody key={term}>
          {METHODS.map((method, at) => (
            <tr key={method}>
              {at === 0 && (
                <th scope="rowgroup" rowSpan={METHODS.length}>
                  <b>{term}</b>
                  <small>{plural(enrolments, t`enrolment`, t`enrolments`)}</small>
                </th>
              )}
              <th scope="row">{methodName(method)}</th>
              <td class="with-bar">
                <Bar share={blocked[method] / enrolments / most} tone={method} />
                {blocked[method]}
              </td>
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}
