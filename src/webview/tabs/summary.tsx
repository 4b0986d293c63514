import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { listOf } from '../../model/common/wording.js';
import type { PageState } from '../../protocol.js';
import type { Report } from '../../report/report.js';
import {
  curriculumDetails,
  curriculumText,
  historyDetails,
  historyText,
  isUnfinished,
  remarksOn,
} from '../../report/texts/sentences.js';
import type { Worth } from '../../report/worth.js';
import { baselineNotes } from '../../report/texts/worth-texts.js';
import { Counts, Headlines } from '../shell/headline.js';
import { ask } from '../shell/host.js';
import { Wishes } from './wishes.js';
import { ChangesMade, HabitsCost } from './changes.js';

const VIOLATIONS_SHOWN = 3;

export function Summary({
  state: { fileName, staleBecause, changedSince = [], isUnsaved },
  report,
  worth,
  solving,
}: {
  state: PageState;
  report: Report;
  worth?: Worth | null;
  solving?: string;
}): VNode {
  const { violations, warnings } = report;
  const baseline = worth?.saving?.baseline;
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
      {report.changes && !solving && <ChangesMade changes={report.changes} />}
      <Headlines report={report} worth={worth} solving={solving} />
      <Counts report={report} solving={solving} />
      <Basis report={report} notes={baseline ? baselineNotes(baseline) : []} />
      {report.habits && report.hasCosts && !solving && (
        <HabitsCost report={report} canAsk={!staleBecause} />
      )}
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
      <Warnings warnings={warnings} />
      {remarksOn(report).map(remark => (
        <p key={remark} class="notice remark">
          {remark}
        </p>
      ))}
      {report.unmet.length > 0 && !solving && (
        <Wishes unmet={report.unmet} canAsk={!staleBecause} />
      )}
    </header>
  );
}

/** Says which history or curriculum the figures are based on. */
function Basis({
  report: { history, curriculum },
  notes,
}: {
  report: Report;
  notes: string[];
}): VNode | null {
  if (!history && !curriculum) return null;
  const details = history ? historyDetails(history) : curriculumDetails(curriculum!);
  return (
    <details class="basis">
      <summary>{history ? historyText(history) : curriculumText()}</summary>
      <ul>
        {[...details, ...notes].map(detail => (
          <li key={detail}>{detail}</li>
        ))}
      </ul>
    </details>
  );
}

/** Shows the warnings, collapsed if there are several so that the timetable stays in view. */
function Warnings({ warnings }: { warnings: string[] }): VNode | null {
  if (warnings.length === 0) return null;
  if (warnings.length === 1) return <p class="notice">{warnings[0]}</p>;
  return (
    <details class="notice">
      <summary>{t`Warnings (${warnings.length})`}</summary>
      {warnings.map(warning => (
        <p key={warning}>{warning}</p>
      ))}
    </details>
  );
}
