// The tables about disciplines: prerequisites, equivalences and the catalogue.
import { t } from '@vscode/l10n';
import { normalCode } from '../../model/semester.js';
import { listOf } from '../../model/common/wording.js';
import { parseExpression, withoutNames, type Expression } from '../prerequisites/expression.js';
import { quoted, type DataProblem } from '../../tables/problem.js';
import { stillNeeded, withProgressMet } from '../prerequisites/progress.js';
import { matching } from '../../tables/clues.js';
import { optional, type Column } from '../../tables/header.js';
import { shape, type FileFacts, type Shape } from '../../tables/table.js';
import { CODE, CODE_BESIDE_NAME, COMPONENT_ID, COURSE, idFrom, isBlank, NAME } from './cells.js';
import type { Row } from '../../tables/row.js';

/** A prerequisite or an equivalence of one code. */
export interface CodeRule {
  code: string;
  expression: Expression;
  /** Whether the expression is a bare code, as opposed to SIGAA's bracketed form. */
  isPair: boolean;
  /** Empty if the rule holds in every course. */
  course: string;
  row: number;
}

export interface CatalogueEntry {
  code: string;
  name: string;
  /** The database's internal id for the discipline. */
  id?: string;
}

function rulesUnder(role: string, column: Column, { commas }: FileFacts): Shape<CodeRule> {
  return shape({ code: CODE, [role]: column, course: optional(COURSE) }, (_, warn) => row => {
    const cell = row.text(role);
    if (isBlank(cell)) return undefined;
    const expression =
      column === PREREQUISITE
        ? prerequisitesIn(row, commas, warn)
        : parseExpression(cell, idFrom, commas);
    if (expression === undefined) return undefined;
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

/** Parses a row's prerequisites. Returns undefined if they require no code. */
export function prerequisitesIn(
  row: Row<string>,
  commas: FileFacts['commas'],
  warn: (problem: DataProblem) => void,
): Expression | undefined {
  const cell = row.text('prerequisite');
  if (isBlank(cell)) return undefined;
  const { text, setAside } = withProgressMet(cell);
  const expression = stillNeeded(parseExpression(withoutNames(text), idFrom, commas));
  if (setAside.length > 0) {
    const message = t`${row.filled('code')} needs ${listOf(setAside.map(quoted))}, which cannot be checked and is taken as met. To be stricter, write in its place the codes that such a student has passed.`;
    warn({ severity: 'warning', code: 'data/set-aside', message, row: row.number });
  }
  return expression;
}

export const PREREQUISITE: Column = {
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
  clue: { hint: /requis|prereq|correlativ/, veto: /\bco ?r?requis/, holds: matching(/\d\d/) },
};

const EQUIVALENT: Column = {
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
};

export function prerequisitesGiven(facts: FileFacts): Shape<CodeRule> {
  return rulesUnder('prerequisite', PREREQUISITE, facts);
}

export function equivalencesGiven(facts: FileFacts): Shape<CodeRule> {
  return rulesUnder('equivalent', EQUIVALENT, facts);
}

/** The table of codes and names. Codes are not normalised, since they are copied into new files. */
export const CATALOGUE = shape(
  { code: CODE_BESIDE_NAME, name: NAME, component: optional(COMPONENT_ID) },
  () => {
    const seen = new Set<string>();
    return (row): CatalogueEntry | undefined => {
      const id = normalCode(row.text('component')) || undefined;
      const entry = { code: row.filled('code'), name: row.text('name'), id };
      const key = `${idFrom(entry.code)} ${id} ${entry.name}`;
      if (seen.has(key)) return undefined;
      seen.add(key);
      return entry;
    };
  },
);
