import type { VNode } from 'preact';
import type { Grid, GridEntry } from '../report/grids.js';

interface Props {
  days: string[];
  grids: Grid[];
  /** There is room for titles where a cell holds one or two disciplines. */
  showTitles?: boolean;
}

export function Grids({ days, grids, showTitles = false }: Props): VNode {
  return (
    <div class="grids">
      {grids.map(({ id, title, rows }) => (
        <section key={id} data-grid={id}>
          <h2>{id} {title !== id && <small>{title}</small>}</h2>
          {rows.length === 0 ? <p class="quiet">No lessons.</p> : (
            <table class="week">
              <thead><tr><td class="hours" />{days.map(day => <th key={day} scope="col">{day}</th>)}</tr></thead>
              <tbody>
                {rows.map(({ period, cells }, index) => (
                  <tr key={period.start} class={index > 0 && rows[index - 1].period.shift !== period.shift ? 'new-shift' : ''}>
                    <th scope="row" title={period.shift}>{period.start}<small>{period.end}</small></th>
                    {cells.map((cell, day) => <td key={day}>{cell.map(entry => <Lesson key={entry.label} entry={entry} showTitle={showTitles} />)}</td>)}
                  </tr>
                ))}
              </tbody>
            </table>
          )}
        </section>
      ))}
    </div>
  );
}

function Lesson({ entry: { discipline, label, isOptional, room, isAvoided }, showTitle }: { entry: GridEntry; showTitle: boolean }): VNode {
  const tags = [isOptional && 'optional', discipline.isFixed && 'fixed', isAvoided && 'avoided'].filter(tag => tag !== false);
  const details = [...discipline.teachers, ...room ? [room] : [], ...tags];
  return (
    <div class={`lesson ${tags.join(' ')}`} title={[`${discipline.id}: ${discipline.title}`, discipline.slot && `slot ${discipline.slot}`, ...details].filter(Boolean).join(', ')}>
      <b>{label}</b>
      {showTitle && discipline.title !== discipline.name && <span>{discipline.title}</span>}
      {showTitle && details.length > 0 && <i>{details.join(', ')}</i>}
    </div>
  );
}
