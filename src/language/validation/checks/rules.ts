// Checks of limits, travel and weights.
import { t } from '@vscode/l10n';
import { unique } from '../../../model/common/collections.js';
import { listOf } from '../../../model/common/wording.js';
import { dependsOnRooms, LIMIT_KINDS, limitLine } from '../../../model/time/limit-kinds.js';
import { error, warning, type Finding } from '../finding.js';
import * as ast from '../../generated/ast.js';
import { declarationsIn } from '../../scoping/imports.js';
import { buildingNamed, limitKindOf, NEVER_A_WISH, relationKindOf } from '../../lowering/rules.js';
import { numberOf } from '../../parsing/lexing.js';
import type { SemesterView } from '../../workspace/semesters.js';
import { closeWords } from '../../scoping/spelling.js';
import { repeatsIn } from '../duplicates.js';

export function limitMustBeKnown(node: ast.Limit): Finding[] {
  const kind = limitKindOf(node);
  if (!kind) {
    const counted = node.words[1].replace(/s$/, '');
    const alike = LIMIT_KINDS.filter(own => own.split(' ')[1].startsWith(counted));
    const lines = alike.map(own => `"${limitLine(own, numberOf(node.value))}"`);
    return [
      error('limit/unknown', t`There is no such limit. Write ${listOf(lines, 'or')}.`, { node }),
    ];
  }
  if (node.shifts.length > 0 && !kind.includes('days a week')) {
    const message = t`Only days a week can be counted in a shift. Remove the "in".`;
    return [error('limit/unknown', message, { node, property: 'shifts' })];
  }
  if (Number.isInteger(numberOf(node.value)) || kind === 'least hours of rest') return [];
  const message = t`${node.value} cannot be used here. Write ${t`a whole number`}.`;
  return [error('value/out-of-range', message, { node, property: 'value' })];
}

export function onlyARuleMayHaveAWeight(node: ast.Relation): Finding[] {
  const kind = relationKindOf(node);
  if (!node.weight || !NEVER_A_WISH.includes(kind)) return [];
  return [
    error('relation/weight', t`"${kind}" cannot be a wish. Remove its "weight".`, {
      node: node.weight,
    }),
  ];
}

export function buildingsMustBeKnown({ documents, lowered }: SemesterView): Finding[] {
  const known = unique(lowered?.semester.rooms.flatMap(({ building }) => building ?? []) ?? []);
  const travels = declarationsIn(documents, ast.isTravel);
  const unknown = travels.flatMap(node =>
    node.buildings.flatMap((name, index) => {
      if (buildingNamed(name, documents) !== undefined) return [];
      const [closest] = closeWords(name, known);
      const remedy = closest
        ? t`Did you mean "${closest}"?`
        : t`Write "building" and its name on each of its rooms.`;
      const message = `${t`No room is in a building named "${name}".`} ${remedy}`;
      return error('travel/building', message, { node, property: 'buildings', index });
    }),
  );
  if (unknown.length > 0) return unknown;

  const endsOf = ({ buildings }: ast.Travel): string[] =>
    unique(buildings.map(name => buildingNamed(name, documents)!)).sort();
  const inPlace = travels.filter(node => endsOf(node).length === 1);
  const repeated = repeatsIn(
    travels.filter(({ weight }) => !weight),
    node => endsOf(node).join('\n'),
  );
  return [
    ...inPlace.map(node =>
      error('travel/building', t`These are the same building. Name two.`, { node }),
    ),
    ...repeated.map(([node]) =>
      error(
        'travel/building',
        t`The way between these two already has its minutes. Keep one line.`,
        { node },
      ),
    ),
  ];
}

export function rulesOnRoomsShouldHaveRooms({ documents, lowered }: SemesterView): Finding[] {
  if (!lowered || lowered.semester.disciplines.length === 0) return [];
  const { rooms } = lowered.semester;
  const sameRooms = declarationsIn(documents, ast.isRelation).filter(
    node => relationKindOf(node) === 'same room',
  );
  const limits = declarationsIn(documents, ast.isRules).flatMap(node => node.limits);
  const onBuildings = limits.filter(node => dependsOnRooms(limitKindOf(node) ?? LIMIT_KINDS[0]));
  const idle = [
    ...(rooms.length === 0 ? sameRooms : []),
    ...(rooms.some(({ building }) => building) ? [] : onBuildings),
  ];
  const message = t`With no rooms or buildings declared, this has no effect. Declare them, as in: room N1 building Norte`;
  return idle.map(node => warning('room/none', message, { node }));
}
