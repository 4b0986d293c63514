// The tables that speak of disciplines and not of students.
import { parseExpression, type Expression } from '../expression.js';
import { optional, type Column } from '../tables/header.js';
import { shape, type Shape } from '../tables/table.js';
import { CODE, CODE_BESIDE_NAME, COURSE, idFrom, isBlank, NAME } from './cells.js';

/** What a code needs, or what stands for it. */
export interface CodeRule {
  code: string;
  expression: Expression;
  /** A bare code, not SIGAA's bracketed form. */
  isPair: boolean;
  /** Empty where it holds in every course. */
  course: string;
  row: number;
}

export interface CatalogueEntry {
  code: string;
  name: string;
}

function rulesUnder(role: string, column: Column): Shape<CodeRule> {
  return shape({ code: CODE, [role]: column, course: optional(COURSE) }, () => row => {
    const cell = row.text(role);
    if (isBlank(cell)) return undefined;
    const expression = parseExpression(cell, idFrom);
    const course = isBlank(row.text('course')) ? '' : row.text('course');
    return {
      code: idFrom(row.filled('code')),
      expression,
      isPair: typeof expression === 'string' && !cell.includes('('),
      course,
      row: row.number,
    };
  });
}

export const PREREQUISITES = rulesUnder('prerequisite', {
  names: [
    [
      'cod_requisito',
      'codigo_requisito',
      'cod_pre_requisito',
      'codigo_pre_requisito',
      'prerequisite_code',
    ],
    [
      'pre_requisito',
      'pre_requisitos',
      'requisito',
      'requisitos',
      'prerequisite',
      'prerequisites',
      'prereq',
      'requires',
    ],
  ],
});

export const EQUIVALENCES = rulesUnder('equivalent', {
  names: [
    ['cod_equivalente', 'codigo_equivalente', 'cod_equivalencia', 'equivalent_code'],
    [
      'equivalencia',
      'equivalencias',
      'equivalente',
      'equivalentes',
      'equivalence',
      'equivalences',
      'equivalent',
      'equivalents',
    ],
  ],
});

/** Codes stay as they are written, since they are copied into new files. */
export const CATALOGUE = shape({ code: CODE_BESIDE_NAME, name: NAME }, () => {
  const seen = new Set<string>();
  return (row): CatalogueEntry | undefined => {
    const entry = { code: row.filled('code'), name: row.text('name') };
    const key = `${idFrom(entry.code)} ${entry.name}`;
    return seen.size < seen.add(key).size ? entry : undefined;
  };
});
