import { t } from '@vscode/l10n';
import type { SizeError } from '../../history/forecast/class-sizes.js';
import { percent, plural } from '../../model/common/wording.js';
import type { ClassSize, ClassSizes } from '../class-sizes.js';

/** Returns notes on where the class sizes come from, and how far to trust them. */
export function sizesNotes({ basis, shortfall, error, lastYear }: ClassSizes): string[] {
  if (!basis)
    return [t`There is no forecast, so these are the counts of ${lastYear}. ${shortfall!}`];
  const students = plural(basis.students, t`student`, t`students`);
  return [
    t`Forecast from the ${students} enrolled in ${basis.term}, with as many new students as usual.`,
    ...(basis.lacks ? [lackText(basis.lacks)] : []),
    error ? sizeErrorText(error) : t`The history is too short to tell how far off it may be.`,
  ];
}

export function lackText(term: string): string {
  return t`The enrolments of ${term} would sharpen the forecast, even with no results yet.`;
}

/** Whether a code has no recent history, so that its forecast rests on other codes alone. */
export function isAGuess({ expected, miss, lastYear }: ClassSize): boolean {
  return expected !== null && miss === null && lastYear === null;
}

export function sizeErrorText({ terms, forecast, lastYear }: SizeError): string {
  const tested = plural(terms, t`past term`, t`past terms`);
  return t`Tested on ${tested}, the class sizes were off by ${percent(forecast)}; repeating the year before was off by ${percent(lastYear)}.`;
}
