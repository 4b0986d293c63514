import { render, type VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { setLanguage } from '../model/common/wording.js';
import type { Times } from '../model/time/week.js';
import {
  REPORT_SHAPE,
  type BacktestProgress,
  type PageState,
  type SolveProgress,
} from '../protocol.js';
import { App } from './shell/app.js';
import { BacktestView } from './tabs/backtest.js';
import { ask, remember, useHostMessages } from './shell/host.js';

/**
 * Holds the state that the extension last sent. Times from a solve or a move that are not yet in
 * the text are drawn over that state.
 */
function Page(): VNode | null {
  const [state, setState] = useState<PageState>();
  const [solving, setSolving] = useState<SolveProgress>();
  const [moved, setMoved] = useState<Record<string, Times>>();
  const [backtesting, setBacktesting] = useState<BacktestProgress>();
  useHostMessages(message => {
    if (message.kind === 'backtesting') setBacktesting(message.progress);
    if (message.kind === 'solving') setSolving(message.progress);
    if (message.kind !== 'state') return;
    setState(message.state);
    setMoved(undefined);
    remember({
      shape: REPORT_SHAPE,
      state: {
        ...message.state,
        report: message.state.report && { ...message.state.report, pairs: [] },
      },
    });
  });
  useEffect(() => ask({ kind: 'ready' }), []);

  const ahead = solving?.times ?? moved;
  const report = useMemo(
    () =>
      state?.report && ahead
        ? {
            ...state.report,
            disciplines: state.report.disciplines.map(discipline => ({
              ...discipline,
              times: ahead[discipline.id] ?? discipline.times,
            })),
          }
        : state?.report,
    [state, ahead],
  );
  if (state?.backtest && !report)
    return (
      <main>
        <BacktestView backtest={state.backtest} progress={backtesting} />
      </main>
    );
  if (!state || !report)
    return state?.staleBecause ? (
      <main>
        <p class="notice bad" role="alert">
          {state.staleBecause}
        </p>
      </main>
    ) : null;
  return (
    <App
      state={state}
      report={report}
      solving={solving?.text}
      backtesting={backtesting}
      onMove={changes => {
        setMoved(earlier => ({ ...earlier, ...changes }));
        ask({ kind: 'move', changes });
      }}
    />
  );
}

setLanguage(document.documentElement.lang);
render(<Page />, document.getElementById('page')!);
