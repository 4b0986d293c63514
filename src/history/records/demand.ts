import { shape } from '../../tables/table.js';
import { CODE, idFrom, parsedOnce, STUDENT } from './cells.js';

export interface Wish {
  student: string;
  code: string;
}

export const DEMAND = shape({ student: STUDENT, code: CODE }, () => {
  const id = parsedOnce(idFrom);
  return (row): Wish => ({ student: id(row.filled('student')), code: id(row.filled('code')) });
});
