import type { VNode } from 'preact';
import type { PageState } from '../protocol.js';
import { historyText, isOptimal, remarksOn, verdictOf } from '../report/sentences.js';

const VIOLATIONS_SHOWN = 5;

export function Summary({ fileName, report, staleBecause }: PageState): VNode {
  const { figures, violations, history, warnings } = report;
  const verdict = verdictOf(report);
  const tone = violations.length > 0 ? 'bad' : report.hasCosts && isOptimal(report) ? 'good' : '';
  return (
    <header>
      <h1>Timetable {report.semester} <small>{fileName}</small></h1>
      {staleBecause && <p class="notice bad" role="alert">This is the last timetable that could be read. {staleBecause}</p>}
      <div class="figures">
        <p id="lost"><strong>{figures.lost ?? '–'}</strong> enrolment options lost{figures.lost === null && ': exported costs cannot tell'}</p>
        <p id="cost" title={`Cost ${figures.cost}; real cost ${figures.realCost ?? 'not known'}`}><strong>{figures.cost.toFixed(2)}</strong> cost of the clashes</p>
        <p id="verdict" class={tone}><strong>{verdict.label}</strong> {verdict.detail}</p>
      </div>
      {violations.slice(0, VIOLATIONS_SHOWN).map(({ message }) => <p key={message} class="notice bad">{message}</p>)}
      {violations.length > VIOLATIONS_SHOWN && <p class="notice bad">The Problems panel lists {violations.length - VIOLATIONS_SHOWN} more.</p>}
      {warnings.map(warning => <p key={warning} class="notice">{warning}</p>)}
      {remarksOn(report).map(remark => <p key={remark} class="notice remark">{remark}</p>)}
      {history && <p class="quiet">History: {historyText(history)}</p>}
    </header>
  );
}
