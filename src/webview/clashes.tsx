import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { decimal } from '../model/common/wording.js';
import { affectedBy, type ReportedClash, type ReportedDiscipline } from '../report/report.js';

const ROWS_AT_A_TIME = 200;

export function Clashes({
  clashes,
  disciplines,
  onOpen,
}: {
  clashes: ReportedClash[];
  disciplines: ReportedDiscipline[];
  onOpen: (discipline: string) => void;
}): VNode {
  const [count, setCount] = useState(ROWS_AT_A_TIME);
  if (clashes.length === 0)
    return <p class="quiet">{t`No student has to choose between two disciplines.`}</p>;
  const isForecast = clashes[0].expected !== undefined;
  const most = affectedBy(clashes[0]);
  return (
    <>
      <table class="list clashes">
        <caption class="quiet">
          {isForecast
            ? t`Disciplines that meet at the same time, by the students expected in both.`
            : t`Disciplines that meet at the same time, by the students who could take both.`}
        </caption>
        <thead>
          <tr>
            <th scope="col">{isForecast ? t`Expected` : t`Students`}</th>
            <th scope="col" colSpan={2}>{t`Disciplines`}</th>
            <th scope="col">{t`When`}</th>
            <th scope="col" class="number">
              {isForecast ? t`Could take both` : t`Cost`}
            </th>
          </tr>
        </thead>
        <tbody>
          {clashes.slice(0, count).map(({ a, b, students, expected, cost, when }) => (
            <tr key={`${a} ${b}`}>
              <td class="students">
                <b>{expected === undefined ? students || '–' : decimal(expected, 1)}</b>
                <progress aria-hidden="true" value={expected ?? students} max={most} />
              </td>
              {[a, b].map(index => (
                <td key={index}>
                  <button class="link" onClick={() => onOpen(disciplines[index].id)}>
                    {disciplines[index].id}
                  </button>
                  <small>{disciplines[index].title}</small>
                </td>
              ))}
              <td class="when">
                {when.split(', ').map(time => (
                  <span key={time}>{time}</span>
                ))}
              </td>
              <td class="number">{isForecast ? students : decimal(cost, 2)}</td>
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
