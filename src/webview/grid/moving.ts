// Picking a discipline up and putting it down, by pointer or by keyboard.
import { t } from '@vscode/l10n';
import { useEffect, useRef, useState } from 'preact/hooks';
import { decimal } from '../../model/common/wording.js';
import type { Times } from '../../model/time/week.js';
import { priceOf, type Moves, type Target } from '../../report/moves.js';
import { ask, useHostMessages, useWindowEvent } from '../shell/host.js';

export interface Held {
  discipline: string;
  /** The grid that the discipline was taken from. Only that grid shows the targets. */
  grid: string;
  /** The time of the lesson that was picked up. `over` is the time that it is held over now. */
  from: number;
  over?: number;
  isDragged: boolean;
  /** Whether the discipline was dropped before the targets arrived from the server. */
  isDropped?: boolean;
  moves?: Moves;
}

export interface Moving {
  held?: Held;
  /** A message with the result of the last attempt to move. */
  outcome?: string;
  pickUp(held: Omit<Held, 'isDragged'>): void;
  /** Records a press, which becomes a drag if the pointer then moves. */
  press(event: PointerEvent, held: Omit<Held, 'isDragged'>): void;
  hover(time: number): void;
  drop(target: Target | undefined, time?: number): void;
  cancel(): void;
}

const DRAG_PIXELS = 5;

/**
 * Returns the best target whose meeting pattern includes `time`. Ties go to the target that moves
 * the fewest of the discipline's other lessons.
 */
export function targetAt(
  { moves }: Held,
  time: number | undefined,
  now: Times,
): Target | undefined {
  const having =
    time === undefined || now.includes(time)
      ? []
      : (moves?.targets.filter(({ times }) => times.includes(time)) ?? []);
  const kept = ({ times }: Target): number => times.filter(other => now.includes(other)).length;
  return having
    .filter(
      ({ refusal, lost, cost, penalty }) =>
        Boolean(refusal) === Boolean(having[0].refusal) &&
        lost === having[0].lost &&
        cost === having[0].cost &&
        penalty === having[0].penalty,
    )
    .sort((a, b) => kept(b) - kept(a))[0];
}

export function changeText(target: Target): string {
  return signed(priceOf(target), target);
}

function signed(change: number, target: Target): string {
  const digits = target.lost !== null && Number.isInteger(change) ? 0 : 1;
  const sign = change > 0 ? '+' : change < 0 ? '−' : '±';
  return `${target.isEstimate ? '≈' : ''}${sign}${decimal(Math.abs(change), digits)}`;
}

export function targetText(target: Target): string {
  const { lost, cost, penalty } = target;
  const inCost = t`cost ${signed(cost, target)}`;
  const priced = target.isFromCurriculum
    ? t`${inCost}, by an estimate from the curriculum`
    : inCost;
  const onStudents = lost === null ? priced : t`${signed(lost, target)} options lost`;
  const effect =
    penalty === 0
      ? onStudents
      : `${onStudents}, ${t`penalty ${signed(penalty, { ...target, isEstimate: false })}`}`;
  return target.refusal ?? (target.swap ? t`swap with ${target.swap}, ${effect}` : effect);
}

export function useMoving(
  timesOf: (discipline: string) => Times,
  onMove: (changes: Record<string, Times>) => void,
): Moving {
  const [held, setHeld] = useState<Held>();
  const [outcome, setOutcome] = useState<string>();
  const pressed = useRef<{ x: number; y: number; held: Omit<Held, 'isDragged'> } | undefined>(
    undefined,
  );
  const toFocus = useRef<Held | undefined>(undefined);

  function take(next: Held): void {
    setHeld(next);
    setOutcome(undefined);
    ask({ kind: 'moves', discipline: next.discipline });
  }
  function release(message?: string): void {
    toFocus.current = held;
    pressed.current = undefined;
    setHeld(undefined);
    setOutcome(message);
  }
  function drop(
    target: Target | undefined,
    time?: number,
    { moves, discipline, isDragged } = held!,
  ): void {
    const refusal = target ? target.refusal : moves?.closed[time ?? -1];
    if (target && !refusal) onMove(target.changes);
    if (refusal && !isDragged) setOutcome(t`Not moved. ${refusal}.`);
    else
      release(
        refusal
          ? t`Not moved. ${refusal}.`
          : target && t`Moved ${discipline} to ${target.label}: ${targetText(target)}.`,
      );
  }
  const dropWhereItIs = (dropped: Held): void =>
    drop(targetAt(dropped, dropped.over, timesOf(dropped.discipline)), dropped.over, dropped);

  useHostMessages(message => {
    if (message.kind !== 'moves' || !held) return;
    if (!message.moves) return release();
    if (message.moves.discipline !== held.discipline) return;
    if (held.isDropped) dropWhereItIs({ ...held, moves: message.moves });
    else setHeld(current => current && { ...current, moves: message.moves! });
  });
  useWindowEvent('pointermove', event => {
    const start = pressed.current;
    if (
      !start ||
      (!held?.isDragged &&
        Math.hypot(event.clientX - start.x, event.clientY - start.y) < DRAG_PIXELS)
    )
      return;
    // The button was released outside the page.
    if (event.buttons === 0) return release();
    const over = timeUnder(event, start.held.grid);
    if (!held?.isDragged) take({ ...start.held, over, isDragged: true });
    else if (over !== held.over) setHeld(current => current && { ...current, over });
    document
      .getElementById('ghost')
      ?.style.setProperty('translate', `${event.clientX + 10}px ${event.clientY - 26}px`);
  });
  useWindowEvent('pointerup', event => {
    pressed.current = undefined;
    if (!held?.isDragged) return;
    const dropped = { ...held, over: timeUnder(event, held.grid), isDropped: true };
    if (held.moves) dropWhereItIs(dropped);
    else setHeld(dropped);
  });
  useWindowEvent('keydown', ({ key }) => key === 'Escape' && held && release());
  useEffect(() => {
    const last = toFocus.current;
    toFocus.current = undefined;
    if (last)
      document
        .querySelector<HTMLElement>(
          `[data-grid="${CSS.escape(last.grid)}"] [data-discipline="${CSS.escape(last.discipline)}"]`,
        )
        ?.focus({ preventScroll: true });
  });

  return {
    held,
    outcome,
    pickUp: next => take({ ...next, over: next.from, isDragged: false }),
    press: ({ clientX: x, clientY: y, button }, next) => {
      if (button === 0) pressed.current = { x, y, held: next };
    },
    hover: over => setHeld(current => current && { ...current, over }),
    drop,
    cancel: () => release(),
  };
}

function timeUnder({ clientX, clientY }: PointerEvent, grid: string): number | undefined {
  const cell = document
    .elementFromPoint(clientX, clientY)
    ?.closest<HTMLElement>(`[data-grid="${CSS.escape(grid)}"] [data-time]`);
  return cell ? Number(cell.dataset.time) : undefined;
}
