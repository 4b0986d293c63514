import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Times } from '../model/week.js';
import type { Grid } from '../report/grids.js';
import { Lesson, type Attention } from './lesson.js';
import { changeText, targetAt, targetText, type Held, type Moving } from './moving.js';

interface Props {
  days: string[];
  grids: Grid[];
  /** There is room for titles where a cell holds one or two disciplines. */
  showTitles: boolean;
  attention: Attention;
  moving: Moving;
  timesOf: (discipline: string) => Times;
}

const GRIDS_AT_A_TIME = 24;

/** A large campus is drawn as it is scrolled to. */
export function Grids({ grids, ...props }: Props): VNode {
  const [count, setCount] = useState(GRIDS_AT_A_TIME);
  const more = useRef<HTMLButtonElement>(null);
  const showMore = (): void => setCount(shown => shown + GRIDS_AT_A_TIME);
  useEffect(() => {
    const observer = new IntersectionObserver(
      ([{ isIntersecting }]) => isIntersecting && showMore(),
      { rootMargin: '600px' },
    );
    if (more.current) observer.observe(more.current);
    return () => observer.disconnect();
  }, [count, grids.length]);
  return (
    <div class={props.showTitles ? 'grids' : 'grids compact'}>
      {grids.length === 0 && <p class="quiet">{t`Nothing matches.`}</p>}
      {grids.slice(0, count).map(grid => (
        <Week key={grid.id} grid={grid} {...props} />
      ))}
      {grids.length > count && <button ref={more} onClick={showMore}>{t`Show more`}</button>}
    </div>
  );
}

function Week({
  grid: { id, title, rows },
  days,
  showTitles,
  attention,
  moving,
  timesOf,
}: Omit<Props, 'grids'> & { grid: Grid }): VNode {
  const held = moving.held?.grid === id && moving.held.moves ? moving.held : undefined;
  const now = held ? timesOf(held.discipline) : [];
  const aimedAt = held && targetAt(held, held.over, now);
  const step = (event: KeyboardEvent, row: number, day: number): void => {
    const [down, right] =
      { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key] ??
      [];
    if (down === undefined) return;
    event.preventDefault();
    moving.hover(rows[row + down]?.times[day + right] ?? rows[row].times[day]);
  };
  return (
    <section data-grid={id}>
      <h2>
        {id} {title !== id && <small>{title}</small>}
      </h2>
      {rows.length === 0 ? (
        <p class="quiet">{t`No lessons.`}</p>
      ) : (
        <table class="week">
          <thead>
            <tr>
              <td class="hours" />
              {days.map(day => (
                <th key={day} scope="col">
                  {day}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ period, times, cells }, row) => (
              <tr
                key={period.start}
                class={row > 0 && rows[row - 1].period.shift !== period.shift ? 'new-shift' : ''}
              >
                <th scope="row" title={period.shift}>
                  {period.start}
                  <small>{period.end}</small>
                </th>
                {cells.map((cell, day) => (
                  <td
                    key={day}
                    data-time={times[day]}
                    class={aimedAt?.times.includes(times[day]) ? 'aimed' : ''}
                  >
                    {cell.map(entry => (
                      <Lesson
                        key={entry.discipline.id}
                        entry={entry}
                        grid={id}
                        time={times[day]}
                        when={`${days[day]} ${period.start}`}
                        showTitle={showTitles}
                        attention={attention}
                        moving={moving}
                      />
                    ))}
                    {held && (
                      <DropZone
                        held={held}
                        time={times[day]}
                        when={`${days[day]} ${period.start}`}
                        now={now}
                        moving={moving}
                        onKeyDown={event => step(event, row, day)}
                      />
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

/** Lies over a cell while a discipline is held, and says what dropping it there would do. */
function DropZone({
  held,
  time,
  when,
  now,
  moving,
  onKeyDown,
}: {
  held: Held;
  time: number;
  when: string;
  now: Times;
  moving: Moving;
  onKeyDown: (event: KeyboardEvent) => void;
}): VNode {
  const button = useRef<HTMLButtonElement>(null);
  const isCurrent = held.over === time;
  useEffect(() => {
    if (isCurrent && !held.isDragged) button.current!.focus();
  }, [isCurrent]);
  const target = targetAt(held, time, now);
  const refusal = target ? target.refusal : held.moves!.closed[time];
  const tone = refusal
    ? 'illegal'
    : !target
      ? 'here'
      : (target.lost ?? target.cost) < 0
        ? 'better'
        : (target.lost ?? target.cost) > 0
          ? 'worse'
          : 'same';
  const text = refusal ?? (target ? `${target.label}: ${targetText(target)}` : t`Where it is now`);
  return (
    <button
      ref={button}
      class={`zone ${tone}`}
      tabIndex={isCurrent ? 0 : -1}
      aria-description={`${when}. ${text}`}
      title={text}
      onKeyDown={onKeyDown}
      onPointerEnter={() => moving.hover(time)}
      onClick={() => moving.drop(target, time)}
    >
      {refusal ? (
        <span>✕ {refusal}</span>
      ) : (
        target && (
          <span>
            <b>{changeText(target)}</b>
            {target.swap && ` ⇄ ${target.swap}`}
          </span>
        )
      )}
    </button>
  );
}
