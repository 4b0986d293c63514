// Shows what the timetable changes for the department, and what the department's habits cost.
import type { VNode } from 'preact';
import { t } from '@vscode/l10n';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Report } from '../../report/report.js';
import {
  type ChangesSince,
  moveText,
  rehousingText,
  changesTexts,
  teacherHeaders,
  teacherCells,
} from '../../report/changes.js';
import { useHostMessages, ask } from '../shell/host.js';

export function ChangesMade({ changes }: { changes: ChangesSince }): VNode {
  const { moved, rehoused, teachers } = changes;
  const sentences = [...moved.map(moveText), ...rehoused.map(rehousingText)];
  const summary = changesTexts(changes).join(' ');
  if (sentences.length === 0) return <p id="changes">{summary}</p>;
  return (
    <details id="changes">
      <summary>{summary}</summary>
      <ul>
        {sentences.map(sentence => (
          <li key={sentence}>{sentence}</li>
        ))}
      </ul>
      {teachers.length > 0 && (
        <table class="list reading-width">
          <thead>
            <tr>
              {teacherHeaders().map(header => (
                <th key={header} scope="col">
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {teachers.map(teacher => (
              <tr key={teacher.id}>
                {teacherCells(teacher).map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </details>
  );
}

export function HabitsCost({ report, canAsk }: { report: Report; canAsk: boolean }): VNode {
  // Undefined until the user asks, and the empty string while the answer is being computed.
  const [answer, setAnswer] = useState<string>();
  useHostMessages(message => {
    if (message.kind === 'habits cost') setAnswer(message.text);
  });
  const content = useMemo(() => JSON.stringify({ ...report, pairs: undefined }), [report]);
  useEffect(() => setAnswer(undefined), [content]);
  const askNow = (): void => {
    setAnswer('');
    ask({ kind: 'habits cost' });
  };
  const { figures, penalty, violations } = report;
  const isPerfect = figures.cost + penalty === 0 && violations.length === 0;
  const told = isPerfect ? t`They cost nothing.` : answer === '' ? t`Solving…` : answer;
  return (
    <p id="habits" class="basis">
      {t`Solving keeps to the department's habits: its usual times, and its teachers' number of days.`}{' '}
      <b role="status">{told}</b>
      {told === undefined && (
        <button disabled={!canAsk} onClick={askNow}>{t`What do they cost?`}</button>
      )}
    </p>
  );
}
