// The figures at the head of the page: first the headlines that a staff meeting would ask for, and
// under them the solver's counts.
import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { decimal } from '../../model/common/wording.js';
import { clashesExpected, type Report } from '../../report/report.js';
import { isOptimal, qualifierOf, uncountedText, verdictOf } from '../../report/texts/sentences.js';
import type { Worth } from '../../report/worth.js';
import { accessHeadline, savingHeadline, type Headline } from '../../report/texts/worth-texts.js';

interface Props {
  report: Report;
  /** Undefined until the server has computed it. */
  worth?: Worth | null;
  solving?: string;
}

export function Headlines({ report, worth, solving }: Props): VNode {
  const verdict = solving ? { label: t`Solving…`, detail: solving } : verdictOf(report);
  const card = (id: string, headline?: Headline): VNode => (
    <p id={id}>
      <strong>{headline && !solving ? headline.figure : '…'}</strong> {!solving && headline?.words}
    </p>
  );
  const isAwaited = worth === undefined && report.hasCosts;
  return (
    <div class="figures">
      {isAwaited && card('awaited')}
      {worth?.saving && card('saved', savingHeadline(worth.saving))}
      {worth?.access && card('served', accessHeadline(worth.access))}
      <p id="verdict" class={solving ? '' : toneOf(report)}>
        <strong>{verdict.label}</strong> {verdict.detail}
      </p>
    </div>
  );
}

function toneOf(report: Report): string {
  if (report.violations.length > 0) return 'bad';
  return report.hasCosts && isOptimal(report) ? 'good' : '';
}

export function Counts({ report, solving }: Omit<Props, 'worth'>): VNode {
  const { figures, accuracy } = report;
  const expected = clashesExpected(report);
  const figure = (text: string | number, qualifier = ''): VNode => (
    <>
      {!solving && qualifier}
      <strong>{solving ? '…' : text}</strong>
    </>
  );
  return (
    <p class="counts">
      {expected !== undefined && (
        <span id="expected">
          {t`Clashes expected:`} {figure(expected, qualifierOf('about'))}
        </span>
      )}
      <span id="lost" hidden={report.curriculum !== undefined}>
        {figures.lost === null ? (
          uncountedText(report)
        ) : (
          <>
            {t`Enrolment options lost:`} {figure(figures.lost, qualifierOf(accuracy.lost))}
          </>
        )}
      </span>
      <span id="cost" title={`${t`Real cost`}: ${figures.realCost ?? '–'}`}>
        {t`Cost of the clashes:`} {figure(decimal(figures.cost, 2), qualifierOf(accuracy.cost))}
      </span>
      {report.hasWishes && (
        <span id="penalty">
          {t`Penalty for wishes:`} {figure(decimal(report.penalty))}
        </span>
      )}
    </p>
  );
}
