// Published figures must reveal no group of fewer than five students, directly or by subtraction.
import { t } from '@vscode/l10n';
import type { Access, Headcount, SemesterBand, Standings } from './worth.js';

export const SMALLEST_GROUP = 5;

export function isTooFew(students: number): boolean {
  return students > 0 && students < SMALLEST_GROUP;
}

export function countText(students: number): string {
  return isTooFew(students) ? t`fewer than ${SMALLEST_GROUP}` : String(Math.round(students));
}

export function mayBeTold({ students, served }: Headcount): boolean {
  return !isTooFew(served) && !isTooFew(students - served);
}

/**
 * Returns the breakdowns that are safe to publish, merging semesters and withholding `onTrack` and
 * `behind` as needed. The overall headcount must itself satisfy `mayBeTold`.
 */
export function anonymised({ standings }: Access): Partial<Standings> {
  if (!standings) return {};
  const { onTrack, behind } = standings;
  const bySemester = merged(standings.bySemester);
  // Nobody is behind in the first semester, and everybody is behind after the last. A reader could
  // subtract those bands, so the remainders must be safe too.
  const first = bySemester.find(({ to }) => to === 1);
  const afterTheLast = bySemester.find(({ from, to }) => from > 1 && to === undefined);
  const groups = [onTrack, behind, without(onTrack, first), without(behind, afterTheLast)];
  return groups.every(mayBeTold) ? { bySemester, onTrack, behind } : { bySemester };
}

function without(whole: Headcount, part: Headcount = { students: 0, served: 0 }): Headcount {
  return { students: whole.students - part.students, served: whole.served - part.served };
}

function merged(bands: SemesterBand[]): SemesterBand[] {
  const done: SemesterBand[] = [];
  for (const band of bands) {
    const isLastOpen = done.length > 0 && !mayBeTold(done.at(-1)!);
    done.push(isLastOpen ? joined(done.pop()!, band) : band);
  }
  while (done.length > 1 && !mayBeTold(done.at(-1)!)) {
    const last = done.pop()!;
    done.push(joined(done.pop()!, last));
  }
  return done;
}

function joined(earlier: SemesterBand, later: SemesterBand): SemesterBand {
  return {
    from: earlier.from,
    to: later.to,
    students: earlier.students + later.students,
    served: earlier.served + later.served,
  };
}
