import type { CostSource } from '../../history/cost-source.js';
import type { CatalogueEntry } from '../../history/records/code-rules.js';
import type { Finding } from '../validation/finding.js';

export interface LinkedCosts {
  /** Absent if anything needed is missing or in error. */
  source?: CostSource;
  /** The codes of the `disciplines` tables. */
  catalogue?: Set<string>;
  /**
   * Returns every code in the tables, keyed by its normal form, with the catalogue's name if any.
   */
  codes?: () => Map<string, CatalogueEntry>;
  findings: Finding[];
}
