import { t } from '@vscode/l10n';
import type { Worth } from '../../report/worth.js';
import { baselineNotes, headlinesOf, whoPaysRows } from '../../report/texts/worth-texts.js';

export function headlineLines(worth: Worth): string[] {
  return headlinesOf(worth).map(({ figure, words }) => `${figure} ${words}.`);
}

export function worthDetails({ saving, access }: Worth): string[] {
  const rows = access?.standings ? whoPaysRows(access.standings) : [];
  return [
    ...(saving?.baseline ? baselineNotes(saving.baseline) : []),
    ...rows.map(
      ({ name, students, served }) =>
        t`${name}: ${students - served} of ${students} cannot take it all.`,
    ),
  ];
}
