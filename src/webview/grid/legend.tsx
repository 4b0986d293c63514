// The legend explains the colours and marks on the grids. It lists only those in use.
import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { Grid, GridEntry } from '../../report/grids.js';
import type { Hues } from './hues.js';

interface Props {
  grids: Grid[];
  hues?: Hues;
  /** The label of the highlighted hue, if any. */
  spotlight?: string;
  onSpotlight: (label?: string) => void;
}

const MOST_HUES = 16;

export function Legend({ grids, hues: colouring, spotlight, onSpotlight }: Props): VNode {
  const hues = colouring?.legend ?? [];
  const entries = grids.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells.flat()));
  // When colours stand for semesters, electives have their own colour and need no mark.
  const isMarkedOptional = ({ isOptional, discipline }: GridEntry): boolean =>
    isOptional && !(colouring?.areBySemester && discipline.requiredFor.length === 0);
  const marks = [
    { kind: 'optional', label: t`optional`, isThere: entries.some(isMarkedOptional) },
    { kind: 'fixed', label: t`fixed`, isThere: entries.some(own => own.discipline.isFixed) },
    { kind: 'avoided', label: t`avoided`, isThere: entries.some(own => own.isAvoided) },
  ].filter(({ isThere }) => isThere);
  return (
    <div class={hues.length > 0 ? 'legend hued' : 'legend'} role="group" aria-label={t`Legend`}>
      {hues.slice(0, MOST_HUES).map(({ label, style }) => (
        <button
          key={label}
          class="key"
          style={style}
          aria-pressed={label === spotlight}
          title={t`Click to make these stand out`}
          onClick={() => onSpotlight(label === spotlight ? undefined : label)}
        >
          {label}
        </button>
      ))}
      {hues.length > MOST_HUES && (
        <span>{t`and ${hues.length - MOST_HUES} more: choose a course to see it alone`}</span>
      )}
      {marks.map(({ kind, label }) => (
        <span key={kind} class={`key mark ${kind}`}>
          <b>{label}</b>
        </span>
      ))}
      {grids.some(({ teacher }) => teacher) && (
        <>
          <span>
            <span class="shade cannot" /> {t`Cannot teach`}
          </span>
          <span>
            <span class="shade rather-not" /> {t`Would rather not teach`}
          </span>
        </>
      )}
    </div>
  );
}
