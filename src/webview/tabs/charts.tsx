import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { groupBy, sum } from '../../model/common/collections.js';
import { decimal } from '../../model/common/wording.js';
import { pairText } from '../../model/costs/costs.js';
import { Bar } from '../../report/components/bar.js';
import type { Report } from '../../report/report.js';
import { curriculumText, uncountedText } from '../../report/texts/sentences.js';

const MOST_BARS = 30;
const MOST_ON_THE_MAP = 60;
const [CELL, MARGIN] = [18, 92];

export function LossesByTurma({ report, turmas }: { report: Report; turmas: Set<string> }): VNode {
  const bars = [
    ...groupBy(
      report.disciplines.filter(({ turma }) => turmas.has(turma)),
      ({ turma }) => turma,
    ),
  ]
    .map(([turma, own]) => ({ turma, lost: sum(own.map(({ toll }) => toll?.lost ?? 0)) }))
    .sort((a, b) => b.lost - a.lost);
  return (
    <section>
      <h2>
        {t`Options lost by turma`}{' '}
        {bars.length > MOST_BARS && <small>{t`the worst ${MOST_BARS} of ${bars.length}`}</small>}
      </h2>
      <p class="quiet">
        {report.figures.lost === null
          ? uncountedText(report)
          : t`Each loss is shared among the turmas whose disciplines clash in it.`}
      </p>
      {report.figures.lost !== null && (
        <table class="bars">
          <tbody>
            {bars.slice(0, MOST_BARS).map(({ turma, lost }) => (
              <tr key={turma}>
                <th scope="row">{turma}</th>
                <td class="with-bar">
                  <Bar share={lost / (bars[0].lost || 1)} />
                  {decimal(lost, 0)}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

/** Shows clash costs one course at a time, since different courses seldom share students. */
export function HeatMap({ report, course: chosen }: { report: Report; course: string }): VNode {
  const [own, setOwn] = useState(report.courses[0].id);
  const [pointed, setPointed] = useState('');
  const { id: course, title } =
    report.courses.find(({ id }) => id === (chosen || own)) ?? report.courses[0];
  const turmas = new Set(
    report.turmas.filter(turma => turma.course === course).map(({ id }) => id),
  );
  const offered = report.disciplines.flatMap((discipline, index) =>
    discipline.turmas.some(turma => turmas.has(turma)) ? [index] : [],
  );
  const rank = new Map(offered.slice(0, MOST_ON_THE_MAP).map((index, at) => [index, at]));
  const pairs = report.pairs.filter(([a, b]) => rank.has(a) && rank.has(b));
  const most = pairs.reduce((largest, [, , , cost]) => Math.max(largest, cost), 0);
  const clashing = new Set(report.clashes.map(({ a, b }) => `${a} ${b}`));
  const size = MARGIN + CELL * rank.size;
  const at = (index: number): number => CELL * rank.get(index)!;
  return (
    <section class="heat">
      <h2>{t`What each clash would cost`}</h2>
      {chosen === '' && report.courses.length > 1 && (
        <select
          aria-label={t`Course of the heat map`}
          value={course}
          onChange={event => setOwn(event.currentTarget.value)}
        >
          {report.courses.map(other => (
            <option key={other.id} value={other.id}>
              {other.title}
            </option>
          ))}
        </select>
      )}
      <p class="quiet">
        0 <span class="scale" /> {decimal(most, 0)} · {t`✕ marks the pairs that clash now.`}{' '}
        {report.disciplines.some(({ filling }) => filling) &&
          `${t`Students are shared among sections by the seats.`} `}
        {report.curriculum && `${curriculumText()} `}
        {offered.length > rank.size &&
          t`It shows the first ${rank.size} of ${offered.length} disciplines.`}
      </p>
      <svg
        viewBox={`0 0 ${size} ${size}`}
        width={size}
        role="img"
        aria-label={t`Heat map of ${title}. The list of clashes has the same figures.`}
        onPointerLeave={() => setPointed('')}
      >
        {[...rank.keys()].map(index => (
          <g key={index}>
            <text x={MARGIN - 5} y={at(index) + 13} text-anchor="end">
              {report.disciplines[index].id}
            </text>
            <text
              transform={`translate(${MARGIN + at(index) + 13} ${size - MARGIN + 5}) rotate(-90)`}
              text-anchor="end"
            >
              {report.disciplines[index].id}
            </text>
          </g>
        ))}
        {pairs.map(([a, b, students, cost]) => {
          const [first, second] = [report.disciplines[a], report.disciplines[b]];
          const text = `${first.id} × ${second.id}: ${pairText({ students, cost })}`;
          return (
            <g
              key={`${a} ${b}`}
              transform={`translate(${MARGIN + at(a)} ${at(b)})`}
              onPointerEnter={() => setPointed(text)}
            >
              <title>{text}</title>
              <rect
                width={CELL - 1}
                height={CELL - 1}
                rx="2"
                fill-opacity={0.07 + (0.93 * cost) / most}
              />
              {clashing.has(`${a} ${b}`) && <path d="m5 5 7 7m0-7-7 7" />}
            </g>
          );
        })}
      </svg>
      <p class="quiet reading">{pointed}</p>
    </section>
  );
}
