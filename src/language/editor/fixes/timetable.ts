import { t } from '@vscode/l10n';
import { AstUtils } from 'langium';
import { Places } from '../../../model/checking/places.js';
import { costText } from '../../../model/costs/costs.js';
import { periodsAWeek, placeText } from '../../../model/time/lessons.js';
import { sameTimes } from '../../../model/time/week.js';
import * as ast from '../../generated/ast.js';
import { placementFrom } from '../../lowering/timetable.js';
import { costsAround } from '../insight.js';
import { timetableEdits } from '../timetable-edits.js';
import { MOST_CHOICES, removal, type Fix, type Situation } from './fix.js';

export function moveEntry({ node, view }: Situation): Fix[] {
  const entry = AstUtils.getContainerOfType(node, ast.isEntry);
  const discipline = view.lowered?.disciplineOf.get(entry?.target.discipline.ref);
  if (!entry || !discipline) return [];
  if (discipline.lessons === 0) return [{ title: t`Remove this line`, edits: [removal(entry)] }];
  const { semester } = view.lowered!;
  const { timetable } = placementFrom(semester, entry.$container);
  const places = new Places(semester, costsAround(view, [discipline]).pairs);
  return places
    .bestOf(discipline, timetable)
    .filter(({ times }) => !sameTimes(times, timetable[discipline.index]))
    .slice(0, MOST_CHOICES)
    .map(({ times, cost }) => ({
      title: `${t`Move ${discipline.id} to ${placeText(semester.week, discipline, times)}`} (${costText(cost, places.hasEstimates(discipline))})`,
      edits: timetableEdits(semester, entry.$container, places.moved(discipline, times, timetable)),
    }));
}

/**
 * Adds each missing discipline at its cheapest remaining meeting pattern. A discipline with no
 * legal pattern left stays missing.
 */
export function addMissingEntries({ node, view }: Situation): Fix[] {
  if (!ast.isTimetable(node) || !view.lowered) return [];
  const { semester } = view.lowered;
  let { timetable } = placementFrom(semester, node);
  const missing = semester.disciplines.filter(
    ({ id }) =>
      !node.entries.some(
        ({ target }) => `${target.turma.$refText}.${target.discipline.$refText}` === id,
      ),
  );
  const places = new Places(semester, costsAround(view, missing).pairs);
  // The disciplines with the least choice are placed first.
  for (const discipline of missing.toSorted(
    (a, b) => Number(!a.fixed) - Number(!b.fixed) || periodsAWeek(b) - periodsAWeek(a),
  )) {
    const times =
      places
        .classOf(discipline)
        .map(({ index }) => timetable[index])
        .find(own => own.length > 0) ?? places.bestOf(discipline, timetable)[0]?.times;
    if (times) timetable = timetable.with(discipline.index, times);
  }
  const added = missing.filter(({ index }) => timetable[index].length > 0);
  const title =
    added.length === 1
      ? t`Add ${added[0].id} at ${placeText(semester.week, added[0], timetable[added[0].index])}`
      : t`Add ${added.length} missing disciplines, each where it costs least`;
  return added.length > 0 ? [{ title, edits: timetableEdits(semester, node, timetable) }] : [];
}

export function removeEntry({ node }: Situation): Fix[] {
  const entry = AstUtils.getContainerOfType(node, ast.isEntry);
  return entry ? [{ title: t`Remove this line`, edits: [removal(entry)] }] : [];
}
