// The class sizes of a semester, as plain data.
import {
  enrolledIn,
  expectedIn,
  sizeErrorOf,
  unmetDemandOf,
  usualMissOf,
  type SizeError,
} from '../history/forecast/class-sizes.js';
import type { Basis, Forecaster } from '../history/forecast/forecaster.js';
import { termName, yearBefore } from '../tables/term.js';
import { groupBy } from '../model/common/collections.js';
import { seatsOf, shortagesOf, type Shortage } from '../model/rooms/shortages.js';
import type { RoomPlan } from '../model/semester.js';

export interface ClassSize {
  code: string;
  title: string;
  disciplines: string[];
  /** The forecast enrolment, or last year's count if there is no forecast. */
  expected: number | null;
  seats: number | null;
  lastYear: number | null;
  /** The mean absolute error of this code's forecast in earlier terms, in students. */
  miss: number | null;
  shortages: (Omit<Shortage, 'discipline'> & { discipline: string })[];
}

export interface ClassSizes {
  /** The name of the term that each code's `lastYear` counts. */
  lastYear: string;
  /**
   * Either `basis` says which students the forecast starts from, or `shortfall` says why there is
   * no forecast.
   */
  basis?: Basis;
  shortfall?: string;
  error?: SizeError;
  codes: ClassSize[];
  notOffered: { code: string; title: string; expected: number }[];
}

const toATenth = (value?: number): number | null =>
  value === undefined ? null : Math.round(10 * value) / 10;

/**
 * Returns the expected size of each code. `entryOf` gives a code's spelling and name in the
 * catalogue.
 */
export function classSizesOf(
  forecaster: Forecaster,
  entryOf: (code: string) => { code: string; name: string } | undefined,
  rooms?: RoomPlan,
): ClassSizes {
  const { semester, shortfall, horizon } = forecaster;
  const yearAgo = yearBefore(horizon.target);
  const codes = [...groupBy(semester.disciplines, ({ code }) => code)].map(
    ([code, sections]): ClassSize => {
      const lastYear = enrolledIn(forecaster, code, yearAgo);
      const expected = shortfall ? lastYear : expectedIn(forecaster, code);
      const shortages = shortagesOf(semester, sections, expected ?? 0, rooms);
      return {
        code: sections[0].writtenCode,
        title: sections[0].title,
        disciplines: sections.map(({ id }) => id),
        expected: toATenth(expected),
        seats: seatsOf(sections) ?? null,
        lastYear: lastYear ?? null,
        miss: shortfall ? null : toATenth(usualMissOf(forecaster, code)),
        shortages: shortages.map(own => ({ ...own, discipline: own.discipline.id })),
      };
    },
  );
  const lastYear = termName(yearAgo);
  if (shortfall) return { lastYear, shortfall, codes, notOffered: [] };
  const notOffered = unmetDemandOf(forecaster).map(([code, expected]) => ({
    code: entryOf(code)?.code ?? code,
    title: entryOf(code)?.name ?? '',
    expected: toATenth(expected)!,
  }));
  return { lastYear, basis: forecaster.basis, error: sizeErrorOf(forecaster), codes, notOffered };
}
