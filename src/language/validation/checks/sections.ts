import { t } from '@vscode/l10n';
import { strandedSections, strandedText } from '../../../model/rules/kinds/required.js';
import { normalCode } from '../../../model/semester.js';
import { error, warning, type Finding } from '../finding.js';
import * as ast from '../../generated/ast.js';
import { partOf, writtenCodeOf } from '../../lowering/semester.js';
import { entriesOf, placementFrom } from '../../lowering/timetable.js';
import type { LoweredSemester } from '../../lowering/lowered.js';

export function tieMustBeToAnotherPartOfTheCode(node: ast.TiedTo): Finding[] {
  const own = node.$container;
  const other = node.section.discipline.ref;
  if (!other) return [];
  const [ownCode, otherCode] = [own, other].map(writtenCodeOf);
  if (normalCode(ownCode) !== normalCode(otherCode)) {
    const message = t`${own.name} has the code ${ownCode} and ${other.name} has ${otherCode}, but "with" ties two parts of one code. Give them the same "code".`;
    return [error('section/tie', message, { node })];
  }
  if (partOf(own) !== partOf(other)) return [];
  const message = t`${own.name} and ${other.name} are the same part of ${ownCode}, so nobody takes both. Give one its own, as in: part lab`;
  return [error('section/tie', message, { node })];
}

export function sectionsShouldFitTheirTurma(
  node: ast.Timetable,
  { semester }: LoweredSemester,
): Finding[] {
  const stranded = strandedSections(semester, placementFrom(semester, node).timetable);
  const entries = entriesOf(semester, node);
  return stranded
    .filter(({ section }) => entries.has(section))
    .map(found =>
      warning('section/stranded', strandedText(found), { node: entries.get(found.section)! }),
    );
}
