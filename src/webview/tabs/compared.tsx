import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { comparisonRows, type Comparison } from '../../report/comparison.js';
import { ask } from '../shell/host.js';

export function Compared({
  comparison,
  titles,
}: {
  comparison: Comparison;
  titles: Map<string, string>;
}): VNode {
  const [header, ...rows] = comparisonRows(comparison);
  const { moved } = comparison;
  return (
    <div class="compared">
      <table class="list figures-table">
        <thead>
          <tr>
            {header.map(text => (
              <th key={text} scope="col">
                {text}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([label, ...values]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {values.map((value, column) => (
                <td key={column}>{value}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div class="line">
        <h2>{t`Moved (${moved.length})`}</h2>
        <button onClick={() => ask({ kind: 'stop comparing' })}>{t`Stop comparing`}</button>
      </div>
      {moved.length > 0 && (
        <table class="list">
          <thead>
            <tr>
              {[t`Discipline`, t`From`, t`To`].map(text => (
                <th key={text} scope="col">
                  {text}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {moved.map(({ discipline, from, to }) => (
              <tr key={discipline}>
                <td>
                  <b>{discipline}</b>
                  <small>{titles.get(discipline)}</small>
                </td>
                <td>{from || '–'}</td>
                <td>{to || '–'}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
