import type { LangiumServices } from 'langium/lsp';
import type { Semesters } from './workspace/semesters.js';

export interface AddedServices {
  Semesters: Semesters;
}

export type PahdServices = LangiumServices & AddedServices;
