import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { WhoPaysTable } from '../../report/components/who-pays-table.js';
import type { Worth } from '../../report/worth.js';
import { accessHeadline, servedBeforeText, whoPaysRows } from '../../report/texts/worth-texts.js';

export function Students({ worth }: { worth?: Worth | null }): VNode {
  if (worth === undefined) return <p class="quiet">{t`Working it out…`}</p>;
  if (!worth || worth.isIncomplete)
    return <p class="quiet">{t`This needs a timetable that places every discipline.`}</p>;
  const { access, saving } = worth;
  if (!access?.standings)
    return (
      <p class="quiet">{t`Nothing is known to be due for any student. Link the prerequisites, give each turma its "semester", and check the codes.`}</p>
    );
  const { figure, words } = accessHeadline(access);

  return (
    <section class="reading-width">
      <h2>{t`Who pays`}</h2>
      <p>
        {figure} {words}.{' '}
        {saving?.baseline?.served !== undefined && servedBeforeText(saving.baseline)}
      </p>
      <WhoPaysTable rows={whoPaysRows(access.standings)} />
      <p class="quiet">{t`Due are the required disciplines of a student's own semester and of earlier ones, whose prerequisites they have passed. Electives and seats are not counted. A student who is far behind may owe more than any week can hold.`}</p>
    </section>
  );
}
