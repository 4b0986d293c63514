import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { groupBy } from '../../model/common/collections.js';
import { CombinationsTable } from '../../report/components/combinations-table.js';
import type { ReportedDiscipline } from '../../report/report.js';
import { combinationsTitle, fullnessText } from '../../report/texts/section-texts.js';
import type { Combinations } from '../../report/sections.js';

const MOST_ROWS_LEFT_OPEN = 6;

export function TurmaCombinations({ combinations }: { combinations: Combinations }): VNode {
  const { rows } = combinations;
  if (rows.length === 0) return <p class="notice bad">{combinationsTitle(combinations)}</p>;
  return (
    <details open={rows.length <= MOST_ROWS_LEFT_OPEN}>
      <summary>{combinationsTitle(combinations)}</summary>
      <CombinationsTable combinations={combinations} />
    </details>
  );
}

/**
 * Lists the sections by unit (a code, or one part of a code). The units whose lack of seats pushes
 * the most students into a clash come first.
 */
export function Sections({
  sections,
  onOpen,
}: {
  sections: ReportedDiscipline[];
  onOpen: (discipline: string) => void;
}): VNode {
  if (sections.length === 0) return <p class="quiet">{t`Nothing matches.`}</p>;
  const mostPushed = (own: ReportedDiscipline[]): number =>
    Math.max(...own.map(({ filling }) => filling!.pushed));
  const units = [...groupBy(sections, ({ filling }) => filling!.unit)].sort(
    ([, a], [, b]) => mostPushed(b) - mostPushed(a),
  );
  return (
    <table class="list sections">
      <caption class="quiet">{t`How the sections would fill if each student took those that clash least. Where a code has more students than seats, its seats are scaled up.`}</caption>
      <thead>
        <tr>
          {[t`Code`, t`Section`, t`When`, t`Students`].map(text => (
            <th key={text} scope="col">
              {text}
            </th>
          ))}
          <th scope="col" class="number">{t`Pushed into a clash`}</th>
        </tr>
      </thead>
      {units.map(([unit, own]) => (
        <tbody key={unit}>
          {own.map(({ id, title, place, seats, filling }, at) => (
            <tr key={id}>
              {at === 0 && (
                <th scope="rowgroup" rowSpan={own.length}>
                  {unit}
                </th>
              )}
              <td>
                <button class="link" onClick={() => onOpen(id)}>
                  {id}
                </button>
                <small>{title}</small>
              </td>
              <td>{place}</td>
              <td>
                {fullnessText(filling!, seats)}
                {filling!.limit && (
                  <progress aria-hidden="true" value={filling!.students} max={filling!.limit} />
                )}
              </td>
              <td class="number">{filling!.pushed > 0 ? <b>{filling!.pushed}</b> : '–'}</td>
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}
