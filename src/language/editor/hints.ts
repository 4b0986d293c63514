import { t } from '@vscode/l10n';
import { AstUtils, GrammarUtils, type LangiumDocument } from 'langium';
import type { InlayHintProvider } from 'langium/lsp';
import type { InlayHint, InlayHintParams, Range } from 'vscode-languageserver';
import { forecasterInUse } from '../../history/cost-source.js';
import { expectedIn } from '../../history/forecast/class-sizes.js';
import { otherOf } from '../../model/checking/places.js';
import { groupBy, indexBy, sum } from '../../model/common/collections.js';
import { plural } from '../../model/common/wording.js';
import { costText, pairText } from '../../model/costs/costs.js';
import { seatsOf } from '../../model/rooms/shortages.js';
import { fileOf } from '../scoping/imports.js';
import { entriesOf } from '../lowering/timetable.js';
import type { Semesters, SemesterView } from '../workspace/semesters.js';
import { clashesAround, loadOf, timetableIn } from './insight.js';
import { overlaps } from './words.js';

export class PahdHintProvider implements InlayHintProvider {
  constructor(private readonly semesters: Semesters) {}

  getInlayHints(document: LangiumDocument, { range }: InlayHintParams): InlayHint[] {
    const view = this.semesters.widestView(document);
    return view.lowered
      ? [turmaLoads, classSizes, lineCosts].flatMap(hintsOf => hintsOf(view, document, range))
      : [];
  }
}

function turmaLoads(
  { lowered }: SemesterView,
  document: LangiumDocument,
  range: Range,
): InlayHint[] {
  const { semester, nodeOf } = lowered!;
  return semester.turmas.flatMap(turma => {
    const node = nodeOf.get(turma)!;
    if (node.$container !== fileOf(document) || !overlaps(node.$cstNode!, range)) return [];
    const label = loadOf(semester, turma)
      .map(({ shift, lessons, times }) => `${shift.name} ${lessons}/${times}`)
      .join(', ');
    return [
      {
        position: GrammarUtils.findNodeForKeyword(node.$cstNode, '{')!.range.end,
        label,
        paddingLeft: true,
        tooltip: t`Lessons required, out of the times in the shift.`,
      },
    ];
  });
}

function classSizes(view: SemesterView, document: LangiumDocument, range: Range): InlayHint[] {
  const forecaster = forecasterInUse(view.linked?.source);
  if (!forecaster) return [];
  const { semester, nodeOf } = view.lowered!;
  return [...groupBy(semester.disciplines, ({ code }) => code)].flatMap(([code, sections]) => {
    const nodes = sections.map(section => nodeOf.get(section)!);
    const node = nodes.find(own => AstUtils.getDocument(own) === document);
    if (!node || !overlaps(node.$cstNode!, range)) return [];
    const expected = t`${Math.round(expectedIn(forecaster, code))} expected`;
    const seats = seatsOf(sections);
    return {
      // The hint follows the name, since the end of a discipline's line is often off the screen.
      position: GrammarUtils.findNodeForProperty(node.$cstNode, 'name')!.range.end,
      label: seats === undefined ? expected : `${expected}, ${plural(seats, t`seat`, t`seats`)}`,
      paddingLeft: true,
      tooltip: t`The students expected in this code, over all its sections.`,
    };
  });
}

function lineCosts(view: SemesterView, document: LangiumDocument, range: Range): InlayHint[] {
  const [node, { semester }] = [timetableIn(document), view.lowered!];
  if (!node) return [];
  const shown = [...entriesOf(semester, node)].filter(([, entry]) =>
    overlaps(entry.$cstNode!, range),
  );
  const { pairs, isEstimate } = clashesAround(
    view,
    node,
    shown.map(([discipline]) => discipline),
  );
  const clashesOf = indexBy(pairs, ({ a, b }) => [a, b]);
  return shown.flatMap(([discipline, entry]) => {
    const clashes = (clashesOf.get(discipline) ?? []).sort((a, b) => b.cost - a.cost);
    return clashes.length === 0
      ? []
      : [
          {
            position: entry.$cstNode!.range.end,
            label: costText(sum(clashes.map(pair => pair.cost)), isEstimate),
            paddingLeft: true,
            tooltip: [
              ...clashes.map(pair => `${otherOf(pair, discipline).id}: ${pairText(pair)}`),
              ...(view.linked?.source?.curriculum
                ? [t`An estimate from the curriculum, not a count of students.`]
                : []),
            ].join('\n'),
          },
        ];
  });
}
