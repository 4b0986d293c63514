// A lecture and its lab are parts of one code, of which a student takes one section each.
import { fold } from '../model/common/wording.js';

/** The lecture is the part with no name. */
const PARTS: [string, RegExp][] = [
  ['', /^(t|te|teo|teoric[oa]|teoria|lec|lecture|theory|catedra|tp|teoric[oa][- /]+pra?c?tic[oa])$/],
  ['lab', /^(p|pl|pra|pratic[oa]|practic[oa]|practical|lab|laborator\w+)$/],
  ['tutorial', /^(ot|tut|tutori\w+|rec|recitation|dis|disc|discussion|ayudantia|monitoria)$/],
];

/** Undefined if the cell names no kind of lesson. */
export function partIn(cell: string): string | undefined {
  const text = fold(cell).replace(/^aula |\.$/g, '');
  return PARTS.find(([, names]) => names.test(text))?.[0];
}
