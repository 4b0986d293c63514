import type { Discipline } from '../semester.js';

export interface Violation {
  code: string;
  message: string;
  /** The first is the one to point at. */
  disciplines: Discipline[];
}
