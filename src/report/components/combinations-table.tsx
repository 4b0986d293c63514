// The table of a turma's combinations of sections, shared by the webview and the published pages.
import type { VNode } from 'preact';
import { waysText } from '../texts/section-texts.js';
import type { Combinations } from '../sections.js';

export function CombinationsTable({
  combinations: { units, rows },
  caption,
}: {
  combinations: Combinations;
  caption?: string;
}): VNode {
  return (
    <table class="list combinations">
      {caption && <caption>{caption}</caption>}
      <thead>
        <tr>
          {units.map(unit => (
            <th key={unit} scope="col">
              {unit}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(row => (
          <tr key={row.join()}>
            {row.map(ways => (
              <td key={ways[0]}>{waysText(ways)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
