// The bar at the foot of the page. It shows what a discipline clashes with or, while the discipline
// is held, where it can go.
import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { plural } from '../../model/common/wording.js';
import type { ReportedDiscipline } from '../../report/report.js';
import { fullnessText } from '../../report/texts/section-texts.js';
import { ask } from '../shell/host.js';
import type { Attention } from './lesson.js';
import { changeText, targetAt, targetText, type Held, type Moving } from './moving.js';

const MOST_SHOWN = 12;

export function Inspector({
  discipline,
  attention,
  moving,
}: {
  discipline?: ReportedDiscipline;
  attention: Attention;
  moving: Moving;
}): VNode {
  return (
    <aside aria-label={t`Selected discipline`}>
      {!discipline ? (
        <p class="quiet">{t`Point at a discipline to see its clashes. Drag it, or press Space, to move it. Click it to go to its line.`}</p>
      ) : moving.held ? (
        <Places discipline={discipline} held={moving.held} moving={moving} />
      ) : (
        <Clashing discipline={discipline} attention={attention} moving={moving} />
      )}
      <p role="status" class="outcome">
        {moving.outcome}
      </p>
    </aside>
  );
}

function Clashing({
  discipline: { id, title, place, toll, isFixed, times, seats, filling },
  attention,
  moving,
}: {
  discipline: ReportedDiscipline;
  attention: Attention;
  moving: Moving;
}): VNode {
  const clashes = [...attention.clashing];
  const pickUp = (): void => {
    const grid = document
      .querySelector(`[data-discipline="${CSS.escape(id)}"]`)
      ?.closest<HTMLElement>('[data-grid]')?.dataset.grid;
    moving.pickUp({ discipline: id, grid: grid ?? '', from: times[0] });
  };
  return (
    <>
      <div class="line">
        <p>
          <b>{id}</b> {title} <small>{place}</small>
        </p>
        <button disabled={!attention.canEdit} onClick={pickUp}>{t`Move`}</button>
        <button
          disabled={!attention.canEdit}
          onClick={() => ask({ kind: 'fix', discipline: id, isFixed: !isFixed })}
        >
          {isFixed ? t`Unfix` : t`Fix here`}
        </button>
        <button
          onClick={() => ask({ kind: 'locate', discipline: id, inSemester: true })}
        >{t`Declaration`}</button>
      </div>
      {filling && (
        <p class="filling">
          {fullnessText(filling, seats)}.{' '}
          {filling.pushed > 0 &&
            t`For want of a seat here, ${plural(filling.pushed, t`student has`, t`students have`)} a clash.`}
        </p>
      )}
      <p class="chips">
        {clashes.length === 0
          ? filling
            ? t`None of its students would have a clash with it.`
            : t`It clashes with nothing that its students could take.`
          : toll
            ? t`${plural(toll.students, t`student`, t`students`)} with a clash:`
            : t`Clashes with:`}
        {clashes.slice(0, MOST_SHOWN).map(([other, students]) => (
          <button key={other} onClick={() => attention.select(other)}>
            {other} {students > 0 && <b>{students}</b>}
          </button>
        ))}
        {clashes.length > MOST_SHOWN && t`${clashes.length - MOST_SHOWN} more`}
      </p>
    </>
  );
}

function Places({
  discipline,
  held,
  moving,
}: {
  discipline: ReportedDiscipline;
  held: Held;
  moving: Moving;
}): VNode {
  const aimedAt = targetAt(held, held.over, discipline.times);
  const legal = held.moves?.targets.filter(({ refusal }) => !refusal);
  return (
    <>
      <div class="line">
        <p>
          <b>{t`Moving ${discipline.id}`}</b>{' '}
          {aimedAt
            ? `${aimedAt.label}: ${targetText(aimedAt)}`
            : (held.moves?.closed[held.over ?? -1] ??
              (!held.isDragged && t`Arrows choose, Enter drops, Esc cancels.`))}
        </p>
        <button onClick={() => moving.cancel()}>{t`Cancel`}</button>
      </div>
      <p class="chips">
        {!legal
          ? t`Working out the places…`
          : legal.length === 0
            ? discipline.isFixed
              ? t`It is fixed: unfix it first.`
              : t`It has no other legal place.`
            : t`Best places:`}
        {legal?.slice(0, MOST_SHOWN).map(target => (
          <button key={target.label} title={targetText(target)} onClick={() => moving.drop(target)}>
            {target.label}
            {target.swap && ` ⇄ ${target.swap}`} <b>{changeText(target)}</b>
          </button>
        ))}
      </p>
    </>
  );
}
