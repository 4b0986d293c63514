// Finds the classes that a course needs and another department gives. These are imported fixed at
// their times.
import { t } from '@vscode/l10n';
import type { CatalogueEntry } from '../../history/records/code-rules.js';
import type { CurriculumEntry } from '../../history/records/curriculum.js';
import { termName } from '../../tables/term.js';
import { unique, maxBy, groupBy } from '../../model/common/collections.js';
import { listOf } from '../../model/common/wording.js';
import { normalCode } from '../../model/semester.js';
import { isUndecided } from '../cells.js';
import type { Ledger } from '../review/ledger.js';
import type { Naming, SheetRow } from '../sheet/record.js';
import type { OfferSheet } from '../sheet/sheet.js';
import { subjectFinder } from './subjects.js';

/**
 * Returns the rows that were filtered out but whose codes are required, and are not offered by the
 * department itself.
 */
export function requiredFromOthers(
  { rows, others }: OfferSheet,
  curriculum: CurriculumEntry[],
  catalogue: CatalogueEntry[],
  ledger: Ledger,
): SheetRow[] {
  if (curriculum.length === 0) return [];
  const subjectOf = subjectFinder(catalogue);
  const codeOf = (row: Naming): string => normalCode(subjectOf(row).code ?? '');
  const offered = new Set(rows.map(codeOf));
  // A curriculum table of several courses also lists what other departments' courses require.
  const ownCourses = new Set(
    curriculum.filter(({ code }) => offered.has(code)).map(({ course }) => course),
  );
  const lacking = new Set(
    curriculum
      .filter(
        ({ code, course, isOptional }) =>
          !isOptional && ownCourses.has(course) && !offered.has(code),
      )
      .map(({ code }) => code),
  );
  if (lacking.size === 0) return [];

  const terms = new Set(rows.flatMap(({ term }) => term ?? []));
  const isUsable = ({ row, term, times }: SheetRow): boolean => {
    const isOfTheTerm = term === undefined || terms.size === 0 || terms.has(term);
    if (!isOfTheTerm) ledger.leaveOut(row, t`It is of the term ${termName(term)}.`);
    else if (isUndecided(times))
      ledger.leaveOut(row, t`It is another department's, and has no time.`);
    return isOfTheTerm && !isUndecided(times);
  };
  const taken = others
    .filter(other => lacking.has(codeOf(other)))
    .flatMap(other => other.read() ?? [])
    .filter(isUsable);
  if (taken.length > 0) {
    const message = t`The curriculum requires ${listOf(unique(taken.map(codeOf)))}, which other departments give. Their classes came in, fixed at their times. Delete those that your students cannot attend, such as another campus's.`;
    ledger.warn('import/other-departments', message, taken[0].row);
  }
  // These rows' course and semester are the other department's, so the curriculum is used instead.
  const [course] = maxBy([...groupBy(rows, row => row.course)], ([, own]) => own.length);
  return taken.map(row => ({
    ...row,
    course,
    turma: '',
    semester: undefined,
    isOptional: false,
    isOfAnotherDepartment: true,
  }));
}

/** Returns a code's letters before its number or, if it is all digits, all but the last three. */
function prefixOf(code: string): string {
  const normal = normalCode(code);
  return /^\d+$/.test(normal) ? normal.slice(0, -3) : normal.replace(/[\s\d].*/, '');
}

/**
 * Returns the codes that are probably another department's: no section has a teacher, and no class
 * with a teacher has the code's prefix. A course's own sheet often lists such classes.
 */
export function codesLikelyOfOthers(classes: { code: string; isStaffed: boolean }[]): Set<string> {
  const staffed = classes.filter(({ isStaffed }) => isStaffed);
  const prefixes = groupBy(staffed, ({ code }) => prefixOf(code));
  const isUsual = ([prefix, own]: [string, unknown[]]): boolean =>
    prefix !== '' && 3 * own.length > classes.length;
  if (![...prefixes].some(isUsual)) return new Set();
  return new Set(
    classes.map(({ code }) => code).filter(code => code !== '' && !prefixes.has(prefixOf(code))),
  );
}
