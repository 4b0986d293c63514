import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { groupBy } from '../../model/common/collections.js';
import { rangesText } from '../../model/common/wording.js';
import type { Diagnostic, SheetPlan } from '../../protocol.js';
import type { OnAnswer } from './questions.js';

type Preview = SheetPlan['preview'];

/** The most problems listed for each code. The rest are only counted. */
const MOST_PROBLEMS = 5;

export function SheetColumns({
  preview,
  onAnswer,
}: {
  preview: Preview;
  onAnswer: OnAnswer;
}): VNode | null {
  const { columns, meanings } = preview;
  if (columns.length === 0) return null;
  return (
    <section id="columns">
      <h2>
        {t`Columns`}
        <small>{t`Change any that was taken for the wrong thing.`}</small>
      </h2>
      <ul>
        {columns.map(({ name, meaning, cells }) => (
          <li key={name} class={meaning === 'ignore' ? 'ignored' : ''}>
            <label>
              <strong title={name}>{name}</strong>
              <select
                name={`meaning.${name}`}
                onChange={({ currentTarget }) => onAnswer(`meaning.${name}`, currentTarget.value)}
              >
                {meanings.map(({ value, label }) => (
                  <option key={value} value={value} selected={value === meaning}>
                    {label}
                  </option>
                ))}
              </select>
            </label>
            {cells.map(cell => (
              <div title={cell}>{cell}</div>
            ))}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Table({ table, id }: { table: Preview['week']; id: string }): VNode | null {
  if (!table) return null;
  return (
    <section id={id}>
      <h2>{table.title}</h2>
      <table>
        <thead>
          <tr>{table.head.map(title => (title ? <th scope="col">{title}</th> : <td />))}</tr>
        </thead>
        <tbody>
          {table.rows.map(([first, ...cells]) => (
            <tr>
              <th scope="row">{first}</th>
              {cells.map(cell => (
                <td class={cell ? 'filled' : ''}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function SkippedRows({ rows }: Pick<SheetPlan, 'rows'>): VNode | null {
  if (rows.skipped.length === 0) return null;
  return (
    <section id="skipped">
      <h2>{t`Rows that would be skipped`}</h2>
      <table>
        <tbody>
          {[...groupBy(rows.skipped, ({ reason }) => reason)].map(([reason, own]) => (
            <tr key={reason}>
              <th scope="row">{rangesText(own.map(({ row }) => row))}</th>
              <td>{reason}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

/** Lists the problems that are not already shown as a question or a skipped row. */
export function Problems({
  plan,
  severity,
}: {
  plan: SheetPlan;
  severity: Diagnostic['severity'];
}): VNode | null {
  const reasons = new Map(plan.rows.skipped.map(({ row, reason }) => [row, reason]));
  const isShownElsewhere = ({ code, line, message }: Diagnostic): boolean =>
    code === 'import/question' || (reasons.has(line) && message.endsWith(reasons.get(line)!));
  const own = plan.diagnostics.filter(
    problem => problem.severity === severity && !isShownElsewhere(problem),
  );
  if (own.length === 0) return null;
  return (
    <section id={`${severity}s`}>
      <h2>{severity === 'error' ? t`Errors` : t`Warnings`}</h2>
      {[...groupBy(own, ({ code }) => code).values()].flatMap(alike => [
        ...alike.slice(0, MOST_PROBLEMS).map(({ file, line, message }) => (
          <p class={severity}>
            <small>{`${file.replace(/.*[\\/]/, '')}:${line}`}</small> {message}
          </p>
        )),
        alike.length > MOST_PROBLEMS && (
          <p class="quiet">{t`${alike.length - MOST_PROBLEMS} more`}</p>
        ),
      ])}
    </section>
  );
}
