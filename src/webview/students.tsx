import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { percent } from '../model/common/wording.js';
import type { Worth } from '../report/worth.js';
import { accessHeadline, servedBeforeText, whoPaysRows } from '../report/worth-texts.js';
import { Bar } from './bar.js';

export function Students({ worth }: { worth?: Worth | null }): VNode {
  if (worth === undefined) return <p class="quiet">{t`Working it out…`}</p>;
  const { access, saving } = worth ?? {};
  if (!access?.standings)
    return (
      <p class="quiet">{t`Nothing is known to be due for any student. Give each turma its "semester", and check the codes.`}</p>
    );
  const { figure, words } = accessHeadline(access);
  const rows = whoPaysRows(access.standings);
  return (
    <section class="reading-width">
      <h2>{t`Who pays`}</h2>
      <p>
        {figure} {words}.{' '}
        {saving?.baseline?.served !== undefined && servedBeforeText(saving.baseline)}
      </p>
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
      <p class="quiet">{t`Due are the required disciplines of a student's own semester and of earlier ones, whose prerequisites they have passed. Electives and seats are not counted. A student who is far behind may owe more than any week can hold.`}</p>
    </section>
  );
}
