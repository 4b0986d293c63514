// The table that says which subject and term a class id stands for.
import { optional } from '../../tables/header.js';
import type { FileFacts, Shape } from '../../tables/table.js';
import type { Term } from '../../tables/term.js';
import {
  CLASS_ID,
  CODE_BESIDE_NAME,
  COMPONENT_ID,
  idFrom,
  PERIOD,
  termFrom,
  YEAR,
} from './cells.js';

export interface ClassRecord {
  id: string;
  /** A class has either `code` or `component`, which is a component's id. */
  code?: string;
  component?: string;
  term?: Term;
}

export function classesGiven({ period }: FileFacts): Shape<ClassRecord> {
  return {
    columns: {
      class: CLASS_ID,
      code: optional(CODE_BESIDE_NAME),
      component: optional(COMPONENT_ID),
      period: optional(PERIOD),
      year: optional(YEAR),
    },
    oneOf: [['code', 'component']],
    start: () => row => ({
      id: idFrom(row.filled('class')),
      ...(row.has('code')
        ? { code: idFrom(row.filled('code')) }
        : { component: idFrom(row.filled('component')) }),
      term:
        period ??
        (row.has('period') ? termFrom(row.filled('period'), row.text('year')) : undefined),
    }),
  };
}
