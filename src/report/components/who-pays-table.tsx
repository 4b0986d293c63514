// The table of students who cannot take all that they need, shared by the webview and the board's
// report.
import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { percent } from '../../model/common/wording.js';
import { Bar } from './bar.js';
import type { WhoPaysRow } from '../texts/worth-texts.js';

export function WhoPaysTable({ rows }: { rows: WhoPaysRow[] }): VNode {
  return (
    <table class="list who-pays">
      <thead>
        <tr>
          <td />
          <th scope="col" class="number">{t`Students`}</th>
          <th scope="col" class="number">{t`Cannot take it all`}</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, students, served, isStanding }) => (
          <tr key={name} class={isStanding ? 'standing' : undefined}>
            <th scope="row">{name}</th>
            <td class="number">{students}</td>
            <td class="number">{students - served}</td>
            <td class="with-bar">
              <Bar share={1 - served / students} tone="warm" />
              {percent(1 - served / students)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
