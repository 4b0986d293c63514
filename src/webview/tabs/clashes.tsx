import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { decimal } from '../../model/common/wording.js';
import { affectedBy, type Report, type ReportedClash } from '../../report/report.js';
import { weightHeader, weightText } from '../../report/texts/sentences.js';

const ROWS_AT_A_TIME = 200;

export function Clashes({
  clashes,
  report,
  onOpen,
}: {
  clashes: ReportedClash[];
  report: Report;
  onOpen: (discipline: string) => void;
}): VNode {
  const [count, setCount] = useState(ROWS_AT_A_TIME);
  if (clashes.length === 0)
    return <p class="quiet">{t`No student has to choose between two disciplines.`}</p>;
  const isForecast = clashes[0].expected !== undefined;
  const { disciplines, curriculum } = report;
  const weightOf = (clash: ReportedClash): number => (curriculum ? clash.cost : affectedBy(clash));
  return (
    <>
      <table class="list clashes">
        <caption class="quiet">
          {curriculum
            ? t`Disciplines that meet at the same time, by an estimate from the curriculum.`
            : isForecast
              ? t`Disciplines that meet at the same time, by the students expected in both.`
              : t`Disciplines that meet at the same time, by the students who could take both.`}
        </caption>
        <thead>
          <tr>
            <th scope="col">{weightHeader(report)}</th>
            <th scope="col" colSpan={2}>{t`Disciplines`}</th>
            <th scope="col">{t`When`}</th>
            {!curriculum && (
              <th scope="col" class="number">
                {isForecast ? t`Could take both` : t`Cost`}
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {clashes.slice(0, count).map(clash => (
            <tr key={`${clash.a} ${clash.b}`}>
              <td class="students">
                <b>{weightText(clash, report)}</b>
                <progress aria-hidden="true" value={weightOf(clash)} max={weightOf(clashes[0])} />
              </td>
              {[clash.a, clash.b].map(index => (
                <td key={index}>
                  <button class="link" onClick={() => onOpen(disciplines[index].id)}>
                    {disciplines[index].id}
                  </button>
                  <small>{disciplines[index].title}</small>
                </td>
              ))}
              <td class="when">
                {clash.when.split(', ').map(time => (
                  <span key={time}>{time}</span>
                ))}
              </td>
              {!curriculum && (
                <td class="number">{isForecast ? clash.students : decimal(clash.cost, 2)}</td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {clashes.length > count && (
        <button onClick={() => setCount(count + ROWS_AT_A_TIME)}>{t`Show more`}</button>
      )}
    </>
  );
}
