import { CODE, COURSE, idFrom } from './cells.js';
import { readTable, type Table } from './table.js';

export interface Prerequisite {
  code: string;
  needs: string;
  /** Empty where it holds in every course. */
  course: string;
}

const COLUMNS = {
  prerequisite: { names: [['cod_requisito', 'codigo_requisito', 'cod_pre_requisito', 'pre_requisito', 'pre_requisitos', 'requisito', 'prerequisite', 'prerequisites', 'requires']] },
  code: CODE,
  course: { ...COURSE, optional: true },
};

export function readPrerequisites(bytes: Uint8Array): Table<Prerequisite> {
  return readTable(bytes, COLUMNS, row => {
    const needs = row.text('prerequisite');
    return needs === '' || needs === '-' ? undefined : { code: idFrom(row.filled('code')), needs: idFrom(needs), course: row.text('course') };
  });
}
