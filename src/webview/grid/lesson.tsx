import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { plural } from '../../model/common/wording.js';
import type { GridEntry } from '../../report/grids.js';
import type { Hues } from './hues.js';
import type { Moving } from './moving.js';

/** What the user has pointed at, selected or searched for, which decides how lessons are drawn. */
export interface Attention {
  /** The discipline under the pointer, or else the one selected. */
  subject?: string;
  /** The disciplines that clash with `subject`, each with the number of students shared. */
  clashing: Map<string, number>;
  /** The ids of the disciplines that match the search. Absent when nothing is searched for. */
  matching?: Set<string>;
  broken: Set<string>;
  moved: Set<string>;
  hues?: Hues;
  /** The label of the highlighted hue, if any. */
  spotlight?: string;
  canEdit: boolean;
  point: (discipline: string | undefined) => void;
  select: (discipline: string) => void;
  open: (discipline: string) => void;
}

interface Props {
  entry: GridEntry;
  grid: string;

  when: string;
  showTitle: boolean;
  attention: Attention;
  moving: Moving;
}

export function Lesson({
  entry: { discipline, label, isOptional, room, weeks, times, isAvoided },
  grid,
  when,
  showTitle,
  attention,
  moving,
}: Props): VNode {
  const { id, title, name, isFixed, teachers } = discipline;
  const students = attention.clashing.get(id);
  const hue = attention.hues?.of(discipline);
  const tags = [
    isOptional && t`optional`,
    isFixed && t`fixed`,
    isAvoided && t`avoided`,
    attention.moved.has(id) && t`moved`,
    attention.broken.has(id) && t`breaks a rule`,
  ].filter(tag => tag !== false);
  const details = [...teachers, ...(room ? [room] : []), ...(weeks ? [weeks] : []), ...tags];
  const classes = {
    lesson: true,
    optional: isOptional,
    fixed: isFixed,
    avoided: isAvoided,
    broken: attention.broken.has(id),
    moved: attention.moved.has(id),
    subject: attention.subject === id,
    clashing: students !== undefined,
    match: attention.matching?.has(id),
    muted: attention.spotlight !== undefined && hue?.label !== attention.spotlight,
  };
  const held = { discipline: id, grid, from: times[0] };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== ' ' || !attention.canEdit) return;
    event.preventDefault();
    moving.pickUp(held);
  };
  return (
    <button
      class={Object.entries(classes)
        .flatMap(([key, isOn]) => (isOn ? [key] : []))
        .join(' ')}
      style={hue?.style}
      data-discipline={id}
      title={[showTitle ? title : `${id}: ${title}`, ...details].join(', ')}
      aria-description={[...(showTitle ? [] : [title, ...details]), when].join(', ')}
      onPointerEnter={() => attention.point(id)}
      onPointerLeave={() => attention.point(undefined)}
      onFocus={() => attention.select(id)}
      onPointerDown={event => attention.canEdit && moving.press(event, held)}
      onKeyDown={onKeyDown}
      onKeyUp={event => event.key === ' ' && event.preventDefault()}
      onClick={() => attention.open(id)}
    >
      <b>{attention.hues?.areBySemester ? name : label}</b>
      {showTitle && title !== name && <span>{title}</span>}
      {showTitle && details.length > 0 && <i>{details.join(', ')}</i>}
      {students !== undefined && students > 0 && (
        <mark title={plural(students, t`student`, t`students`)}>{students}</mark>
      )}
    </button>
  );
}
