import { t } from '@vscode/l10n';
import { Fragment, type VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Times } from '../../model/time/week.js';
import { bandsOf, timelessText, type Grid, type GridEntry } from '../../report/grids.js';
import { priceOf } from '../../report/moves.js';
import { Lesson, type Attention } from './lesson.js';
import { changeText, targetAt, targetText, type Held, type Moving } from './moving.js';
import { TurmaCombinations } from '../tabs/sections.js';
import { stacksOf } from './stacks.js';

interface Props {
  days: string[];
  grids: Grid[];
  /** Whether lessons show their titles, which fit where a cell holds one or two disciplines. */
  showTitles: boolean;
  attention: Attention;
  moving: Moving;
  timesOf: (discipline: string) => Times;
}

const GRIDS_AT_A_TIME = 24;
/** In pixels. */
const [NARROWEST_DAY, NARROWEST_LANE] = [68, 42];
/** With more lessons than this side by side or one under another, each gets a line or two. */
const MOST_WITH_DETAILS = 3;

/** Draws the grids in batches as the user scrolls, since a large campus has many. */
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
    <div class={props.showTitles ? 'grids' : 'grids compact hued'}>
      {grids.length === 0 && <p class="quiet">{t`Nothing matches.`}</p>}
      {grids.slice(0, count).map(grid => (
        <Week key={grid.id} grid={grid} {...props} />
      ))}
      {grids.length > count && <button ref={more} onClick={showMore}>{t`Show more`}</button>}
    </div>
  );
}

function Week({
  grid,
  days,
  showTitles,
  attention,
  moving,
  timesOf,
}: Omit<Props, 'grids'> & { grid: Grid }): VNode {
  const { id, title, rows } = grid;
  const timeless = timelessText(grid);
  const stacks = days.map((_, day) =>
    bandsOf(grid, day)
      .filter(({ height }) => height > 1)
      .flatMap(stacksOf),
  );
  const isCrowded = days.some((_, day) =>
    bandsOf(grid, day).some(({ entries }) => entries.length > MOST_WITH_DETAILS),
  );
  const lanesOf = (day: number): number => Math.max(1, ...stacks[day].map(({ lanes }) => lanes));
  const columns = days.map(
    (_, day) =>
      `minmax(${Math.max(NARROWEST_DAY, NARROWEST_LANE * lanesOf(day))}px, ${Math.sqrt(lanesOf(day))}fr)`,
  );
  const rankOf = ({ discipline }: GridEntry): number => attention.hues?.of(discipline).rank ?? 0;
  const lessons = (entries: GridEntry[], day: number): VNode[] =>
    entries
      .toSorted((a, b) => rankOf(a) - rankOf(b))
      .map(entry => (
        <Lesson
          key={entry.discipline.id}
          entry={entry}
          grid={id}
          when={`${days[day]} ${entry.hours}`}
          showTitle={showTitles}
          attention={attention}
          moving={moving}
        />
      ));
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
    <section data-grid={id} class={isCrowded ? 'crowded' : undefined}>
      <h2>
        {id} {title !== id && <small>{title}</small>}
        {grid.teacher && rows.length > 0 && <small class="load">{grid.teacher.load}</small>}
      </h2>
      {rows.length === 0 ? (
        <p class="quiet">{t`No lessons.`}</p>
      ) : (
        <table class="week" style={{ gridTemplateColumns: `40px ${columns.join(' ')}` }}>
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
                <th scope="row" title={period.shift} style={areaOf(row, -1)}>
                  {period.start}
                  <small>{period.end}</small>
                </th>
                {cells.map((cell, day) => {
                  const starting = stacks[day].filter(stack => stack.row === row);
                  return (
                    <Fragment key={day}>
                      <td
                        data-time={times[day]}
                        class={`${aimedAt?.times.includes(times[day]) ? 'aimed' : ''} ${shadeAt(grid, times[day])?.shade ?? ''}`}
                        title={shadeAt(grid, times[day])?.text}
                        style={areaOf(row, day)}
                      >
                        {starting.length === 0 && lessons(cell, day)}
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
                      {starting.map(({ height, lane, lanes, entries }) => (
                        <td
                          key={lane}
                          class="stack"
                          data-time={times[day]}
                          style={{
                            ...areaOf(row, day, height),
                            width: `${100 / lanes}%`,
                            marginLeft: `${(100 * lane) / lanes}%`,
                          }}
                        >
                          {/* Without hours, a stack looks like short lessons in a row. */}
                          {entries.length > 1 && (
                            <small aria-hidden="true">{entries[0].hours}</small>
                          )}
                          {lessons(entries, day)}
                        </td>
                      ))}
                    </Fragment>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {timeless && <p class="quiet">{timeless}</p>}
      {grid.combinations && <TurmaCombinations combinations={grid.combinations} />}
    </section>
  );
}

function shadeAt({ teacher }: Grid, time: number): { shade: string; text: string } | undefined {
  if (teacher?.unavailable.includes(time)) return { shade: 'cannot', text: t`Cannot teach` };
  return teacher?.avoided.includes(time)
    ? { shade: 'rather-not', text: t`Would rather not teach` }
    : undefined;
}

/** Returns a cell's CSS grid area. Lines count from 1, and headers take the first of each axis. */
function areaOf(row: number, day: number, height = 1): { gridArea: string } {
  return { gridArea: `${row + 2} / ${day + 2} / span ${height}` };
}

/**
 * Covers a cell while a discipline is held, and says what dropping the discipline there would do.
 */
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
      : priceOf(target) < 0
        ? 'better'
        : priceOf(target) > 0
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
