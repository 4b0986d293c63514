// Charts the saving against the number of classes moved, with a point after each step.
import type { VNode } from 'preact';
import { t } from '@vscode/l10n';
import { range } from '../../model/common/collections.js';
import { percent } from '../../model/common/wording.js';
import { type Suggestions, savedBy } from '../../report/suggestions.js';

const [WIDTH, HEIGHT] = [560, 150];
const MARGIN = { left: 42, right: 20, top: 16, bottom: 34 };
const SHARES_MARKED = [0, 0.5, 1];

export function SavingChart({ suggestions }: { suggestions: Suggestions }): VNode | null {
  if (suggestions.steps.length === 0) return null;
  let moves = 0;
  const points = suggestions.steps.map(step => ({
    moves: (moves += step.moved.length),
    share: Math.max(0, savedBy(suggestions, step)),
  }));
  const x = (count: number): number =>
    MARGIN.left + ((WIDTH - MARGIN.left - MARGIN.right) * count) / Math.max(1, moves);
  const y = (share: number): number =>
    MARGIN.top + (HEIGHT - MARGIN.top - MARGIN.bottom) * (1 - share);
  const line = [{ moves: 0, share: 0 }, ...points].map(
    point => `${x(point.moves)},${y(point.share)}`,
  );
  return (
    <svg
      class="saving"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={t`The share saved against the classes moved. The steps below have the same figures.`}
    >
      {SHARES_MARKED.map(share => (
        <g key={share}>
          <line x1={x(0)} x2={WIDTH - MARGIN.right} y1={y(share)} y2={y(share)} />
          <text x={MARGIN.left - 6} y={y(share) + 4} text-anchor="end">
            {percent(share)}
          </text>
        </g>
      ))}
      {range(moves + 1).map(count => (
        <text key={count} x={x(count)} y={y(0) + 15} text-anchor="middle">
          {count}
        </text>
      ))}
      <text x={x(moves / 2)} y={HEIGHT - 3} text-anchor="middle">{t`Classes moved`}</text>
      <polyline points={line.join(' ')} />
      {points.map(point => (
        <g key={point.moves}>
          <circle cx={x(point.moves)} cy={y(point.share)} r="3.5" />
          <text x={x(point.moves)} y={y(point.share) - 7} text-anchor="middle">
            {percent(point.share)}
          </text>
        </g>
      ))}
    </svg>
  );
}
