// The content of the course board's report, cut to one page and with small groups withheld.
import { t } from '@vscode/l10n';
import { dateText, plural } from '../model/common/wording.js';
import { anonymised, countText, isTooFew, mayBeTold, SMALLEST_GROUP } from './anonymity.js';
import { backtestText, METHODS, totalOf, type DatedBacktest } from './backtest.js';
import { affectedBy, clashesExpected, type Report, type ReportedDiscipline } from './report.js';
import {
  curriculumText,
  gapText,
  historyText,
  isOptimal,
  objectiveOf,
  weightHeader,
  weightText,
} from './texts/sentences.js';
import type { Access, Baseline, Worth } from './worth.js';
import {
  accessHeadline,
  baselineName,
  baselineNotes,
  savingHeadline,
  whoPaysRows,
  type Headline,
  type WhoPaysRow,
} from './texts/worth-texts.js';
import { moveText, rehousingText, changesTexts } from './changes.js';

export interface Board {
  title: string;
  headlines: Headline[];
  whoPays: WhoPaysRow[];
  /** Notes printed under the `whoPays` table. */
  whoPaysNotes: string[];
  clashes: Listed<{ pair: ReportedDiscipline[]; when: string; students: string }>;
  /** The heading of the column that counts each clash's students. */
  studentsHeader: string;
  wishes: Listed<string>;
  certainty: string[];
  /** The changes from the department's earlier timetable, if anything moved. */
  changes?: Listed<string> & { summary: string };
}

/** The first few items of a list, and a sentence about the rest or about the list being empty. */
interface Listed<Item> {
  shown: Item[];
  remark?: string;
}

const MOST_CLASHES = 6;
const MOST_WISHES = 4;
const MOST_CHANGES = 40;

export function boardOf(report: Report, worth: Worth, backtest?: DatedBacktest): Board {
  const { saving, access } = worth;
  const isTooSmall = isTooFew(report.history?.students ?? 0);
  const isTold = access !== undefined && mayBeTold(access);
  return {
    title: t`Timetable ${report.semester}: report for the course board`,
    headlines: [
      ...(saving && !isTooSmall ? [savingHeadline(saving)] : []),
      ...(access && !isTooFew(access.students) ? [accessToPublish(access)] : []),
    ],
    whoPays: isTold ? whoPaysRows(anonymised(access)) : [],
    whoPaysNotes: isTold ? notesOn(access, saving?.baseline) : [],
    clashes: clashesOf(report),
    studentsHeader: studentsHeaderOf(report),
    wishes: wishesOf(report),
    changes: changesOf(report),
    certainty: [
      proofText(report),
      ...basisOf(report, access),
      ...(saving?.baseline ? baselineNotes(saving.baseline) : []),
      ...(report.history?.reference ? [evidenceText(backtest)] : []),
    ],
  };
}

function notesOn({ students }: Access, baseline?: Baseline): string[] {
  const served = baseline?.served;
  const isTold = served !== undefined && mayBeTold({ students, served });
  return [
    t`It counts the students who owe a required discipline that they may take.`,
    ...(isTold
      ? [t`Under ${baselineName(baseline!)}, ${students - served} could not take it all.`]
      : []),
  ];
}

/**
 * Returns the sentence on what the figures are based on. It is withheld if its count of students is
 * too small, or if subtracting the headline's count would reveal that few have nothing due.
 */
function basisOf({ history, curriculum }: Report, access?: Access): string[] {
  if (curriculum) return [curriculumText()];
  if (!history) return [];
  const students = history.forecast?.students ?? history.students;
  const others = history.forecast ? 0 : students - (access?.students ?? 0);
  return isTooFew(students) || isTooFew(others) ? [] : [historyText(history)];
}

function accessToPublish(access: Access): Headline {
  if (mayBeTold(access)) return accessHeadline(access);
  const figure = t`Fewer than ${SMALLEST_GROUP}`;
  return isTooFew(access.served)
    ? { figure, words: t`students can take all that they need` }
    : { figure, words: t`students cannot take all that they need` };
}

function studentsHeaderOf(report: Report): string {
  if (report.curriculum) return weightHeader(report);
  if (clashesExpected(report) !== undefined) return t`Expected in both`;
  return report.history?.reference ? t`Could take both` : t`Asked for both`;
}

function clashesOf(report: Report): Board['clashes'] {
  const { clashes, disciplines } = report;
  // Listing a pair that few students are eligible for would identify them. A forecast count
  // describes no particular student.
  const shown = clashes
    .filter(({ students }) => !isTooFew(students))
    .slice(0, MOST_CLASHES)
    .map(clash => ({
      pair: [disciplines[clash.a], disciplines[clash.b]],
      when: clash.when,
      students: affectedBy(clash) > 0 ? countText(affectedBy(clash)) : weightText(clash, report),
    }));
  const others = clashes.length - shown.length;
  if (clashes.length === 0)
    return { shown, remark: t`No clash is known to cost students anything.` };
  if (shown.length === 0)
    return { shown, remark: t`Every clash concerns fewer than ${SMALLEST_GROUP} students.` };
  return { shown, remark: others > 0 ? t`Lesser clashes, not listed: ${others}.` : undefined };
}

function wishesOf({ unmet, hasWishes, disciplines }: Report): Board['wishes'] {
  const avoided = disciplines
    .filter(discipline => discipline.avoided.length > 0)
    .map(({ id, title }) => t`${title} (${id}) is at a time that its teacher would rather avoid.`);
  const all = [...unmet.map(({ message }) => message), ...avoided];
  if (all.length === 0) return { shown: [], remark: hasWishes ? t`Every wish is met.` : t`None.` };
  const shown = all.slice(0, MOST_WISHES);
  const others = all.length - shown.length;
  return { shown, remark: others > 0 ? t`Lesser wishes, not listed: ${others}.` : undefined };
}

function changesOf({ changes }: Report): Board['changes'] {
  if (!changes?.moved.length) return undefined;
  const all = [...changes.moved.map(moveText), ...changes.rehoused.map(rehousingText)];
  const others = all.length - MOST_CHANGES;
  return {
    summary: changesTexts(changes).join(' '),
    shown: all.slice(0, MOST_CHANGES),
    remark: others > 0 ? t`Other changes, not listed: ${others}.` : undefined,
  };
}

function proofText(report: Report): string {
  const { violations, hasCosts, proved } = report;
  if (violations.length > 0)
    return t`This is a draft: it has ${plural(violations.length, t`problem`, t`problems`)} with the rules.`;
  if (!hasCosts) return t`It keeps every rule, but with no students' records it was not optimised.`;
  const none = proved?.near
    ? t`no timetable within ${plural(proved.near.allowed, t`move`, t`moves`)}`
    : t`no timetable`;
  if (isOptimal(report)) return t`It keeps every rule, and it is proved that ${none} does better.`;
  if (!proved || proved.bound <= 0)
    return t`It keeps every rule. How much better a timetable could be is not proved.`;
  const gap = gapText(objectiveOf(report, proved.figure), proved.bound);
  return t`It keeps every rule, and it is proved that ${none} is better by more than ${gap}.`;
}

function evidenceText(backtest?: DatedBacktest): string {
  if (!backtest) return t`The method has not been back-tested on this history.`;
  const lead = t`Back-tested on ${dateText(backtest.ranAt)}.`;
  const { enrolments, blocked } = totalOf(backtest);
  const counts = METHODS.map(method => blocked[method]);
  if (![enrolments, ...counts].some(isTooFew)) return `${lead} ${backtestText(backtest)}`;
  const [rules, eligibility, forecast] = counts.map(countText);
  return `${lead} ${t`Real enrolments blocked: ${rules} by the rules alone, ${eligibility} by eligibility and ${forecast} by the forecast.`}`;
}
