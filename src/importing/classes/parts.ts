// A lecture and its lab are parts of one code, of which a student takes one section each.
import { t } from '@vscode/l10n';
import { groupBy, range, unique } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import type { Ledger } from '../review/ledger.js';

/** Each part's name, with the words that mean it. The lecture is the part with the empty name. */
const PARTS: [string, RegExp][] = [
  [
    '',
    /^(t|te|teo|teoric[oa]|teoria|lec|lecture|theory|catedra|tp|teoric[oa][- /]+pra?c?tic[oa])$/,
  ],
  ['lab', /^(p|pl|pra|pratic[oa]|practic[oa]|practical|lab|laborator\w+)$/],
  ['tutorial', /^(ot|tut|tutori\w+|rec|recitation|dis|disc|discussion|ayudantia|monitoria)$/],
];

/** Returns the part that a cell names, or undefined if it names no kind of lesson. */
export function partIn(cell: string): string | undefined {
  const text = fold(cell).replace(/^aula |\.$/g, '');
  return PARTS.find(([, names]) => names.test(text))?.[0];
}

/**
 * Returns each class's part, which is undefined for a lecture. A code has parts if its classes are
 * of several kinds and no single class mixes kinds.
 */
export function partsOf(
  classes: { row: number; part?: string }[][],
  subjects: { code?: string; title: string }[],
  ledger: Ledger,
): (string | undefined)[] {
  const kinds = classes.map(rows => unique(rows.flatMap(({ part }) => part ?? [])));
  const bySubject = groupBy(range(classes.length), at => subjects[at].code ?? subjects[at].title);
  const inParts = [...bySubject.values()]
    .filter(
      own =>
        own.every(at => kinds[at].length <= 1) && unique(own.flatMap(at => kinds[at])).length > 1,
    )
    .flat();
  if (inParts.length === 0) return [];
  const answer = ledger.questions.ask({
    key: 'parts',
    text: t`${subjects[inParts[0]].title} has classes of different kinds, such as a lecture and a lab. Which does a student take?`,
    choices: [
      { value: 'one-of-each', label: t`one of each kind` },
      { value: 'any-one', label: t`any one of them` },
    ],
    proposed: 'one-of-each',
    row: classes[inParts[0]][0].row,
  });
  const named = new Set(answer === 'one-of-each' ? inParts : []);
  return kinds.map(([kind], at) => (named.has(at) && kind) || undefined);
}
