import { t } from '@vscode/l10n';
import { decimal } from '../../model/common/wording.js';
import { backtest as runBacktest } from '../../pipeline/backtest/backtest.js';
import { Workspace } from '../../pipeline/load/project.js';
import {
  backtestLimits,
  backtestText,
  methodName,
  METHODS,
  totalOf,
  type Backtest,
} from '../../report/backtest.js';
import type { Answer } from '../output.js';
import { aligned } from '../printing/tables.js';
import { inTerminal } from '../terminal.js';

export interface BacktestFlags {
  terms?: number;
  time?: number;
}

const NO_RESULT = { terms: [], skipped: [], cancelled: false, sizeError: null, limits: [] };

export async function backtest(file: string, { terms, time }: BacktestFlags): Promise<Answer> {
  const { value: project, diagnostics } = await Workspace.forReading().project(file);
  if (!project) return { isFailure: true, diagnostics, json: NO_RESULT };
  let progress = '';
  const onProgress = (text: string): void => {
    progress = text;
  };
  const { value: found, diagnostics: refusal } = await inTerminal(
    seconds => t`Back-testing, ${decimal(seconds, 0)} s: ${progress}`,
    signal => runBacktest(project, { terms, seconds: time, signal, onProgress }),
  );
  if (!found)
    return { isFailure: true, diagnostics: [...diagnostics, ...refusal], json: NO_RESULT };
  const limits = backtestLimits(found);
  return {
    isFailure: found.terms.length === 0,
    diagnostics,
    json: { ...NO_RESULT, ...found, sizeError: found.sizeError ?? null, limits },
    text: () => [...tableOf(found), ...limits.map(limit => `- ${limit}`)],
  };
}

function tableOf(found: Backtest): string[] {
  if (found.terms.length === 0) return [];
  const rows = [...found.terms, totalOf(found)].map(({ term, enrolments, blocked }) => [
    term,
    enrolments,
    ...METHODS.map(method => blocked[method]),
  ]);

  return [
    t`Real enrolments that each method would have blocked:`,
    ...aligned([[t`Term`, t`Enrolments`, ...METHODS.map(methodName)], ...rows]),
    '',
    backtestText(found),
    '',
  ];
}
