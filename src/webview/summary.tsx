import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { decimal, listOf } from '../model/common/wording.js';
import type { PageState } from '../protocol.js';
import type { Report } from '../report/report.js';
import {
  historyText,
  isOptimal,
  isUnfinished,
  qualifierOf,
  remarksOn,
  uncountedText,
  verdictOf,
} from '../report/sentences.js';
import { ask } from './host.js';
import { Wishes } from './wishes.js';

const VIOLATIONS_SHOWN = 3;

export function Summary({
  state: { fileName, staleBecause, changedSince = [], isUnsaved },
  report,
  solving,
}: {
  state: PageState;
  report: Report;
  solving?: string;
}): VNode {
  const { figures, violations, history, warnings } = report;
  const verdict = solving ? { label: t`Solving…`, detail: solving } : verdictOf(report);
  const tone = solving
    ? ''
    : violations.length > 0
      ? 'bad'
      : report.hasCosts && isOptimal(report)
        ? 'good'
        : '';
  const button = (
    kind: 'solve' | 'keep searching' | 'cancel' | 'compare' | 'publish' | 'undo' | 'save',
    label: string,
  ): VNode => (
    <button class={kind === 'solve' ? 'primary' : ''} onClick={() => ask({ kind })}>
      {label}
    </button>
  );
  return (
    <header>
      <div class="line">
        <h1>
          {t`Timetable ${report.semester}`}{' '}
          <small>
            {fileName}
            {isUnsaved && ` (${t`not saved`})`}
          </small>
        </h1>
        <div class="actions">
          {isUnsaved && (
            <>
              {button('undo', t`Undo`)}
              {button('save', t`Save`)}
            </>
          )}
          {button('compare', t`Compare`)}
          {button('publish', t`Publish`)}
          {!solving && isUnfinished(report) && button('keep searching', t`Keep searching`)}
          {solving ? button('cancel', t`Stop`) : button('solve', t`Solve`)}
        </div>
      </div>
      {staleBecause && (
        <p class="notice bad" role="alert">
          {t`This is the last timetable that could be read.`} {staleBecause}
        </p>
      )}
      <div class="figures">
        <p id="lost">
          {!solving && qualifierOf(report.accuracy.lost)}
          <strong>{solving ? '…' : (figures.lost ?? '–')}</strong>{' '}
          {figures.lost === null ? uncountedText(report) : t`enrolment options lost`}
        </p>
        <p id="cost" title={`${t`Real cost`}: ${figures.realCost ?? '–'}`}>
          {!solving && qualifierOf(report.accuracy.cost)}
          <strong>{solving ? '…' : decimal(figures.cost, 2)}</strong> {t`cost of the clashes`}
        </p>
        {report.hasWishes && (
          <p id="penalty">
            <strong>{solving ? '…' : decimal(report.penalty)}</strong> {t`penalty for wishes`}
          </p>
        )}
        <p id="verdict" class={tone}>
          <strong>{verdict.label}</strong> {verdict.detail}
        </p>
      </div>
      {changedSince.length > 0 && !solving && (
        <p class="notice changed">{t`The semester has changed since this timetable was made, in ${listOf(changedSince)}. The figures are for the semester as it is now.`}</p>
      )}
      {violations.slice(0, VIOLATIONS_SHOWN).map(({ message }) => (
        <p key={message} class="notice bad">
          {message}
        </p>
      ))}
      {violations.length > VIOLATIONS_SHOWN && (
        <p class="notice bad">{t`The Problems panel lists ${violations.length - VIOLATIONS_SHOWN} more.`}</p>
      )}
      {warnings.map(warning => (
        <p key={warning} class="notice">
          {warning}
        </p>
      ))}
      {remarksOn(report).map(remark => (
        <p key={remark} class="notice remark">
          {remark}
        </p>
      ))}
      {report.unmet.length > 0 && !solving && (
        <Wishes unmet={report.unmet} canAsk={!staleBecause} />
      )}
      {history && <p class="quiet">{historyText(history)}</p>}
    </header>
  );
}
