// The sentences shared by the terminal, the notifications and the webview.
import { t } from '@vscode/l10n';
import type { CurriculumSummary, HistorySummary } from '../../history/cost-source.js';
import { decimal, listOf, plural } from '../../model/common/wording.js';
import { roundCost } from '../../model/costs/costs.js';
import type { Accuracy } from '../../model/costs/figures.js';
import { clashesExpected, type Proved, type Report, type ReportedClash } from '../report.js';
import { lackText } from './size-texts.js';

/** Returns the figure plus the penalty, which is what the solver minimises and bounds. */
export function objectiveOf({ figures, penalty }: Report, figure: Proved['figure']): number {
  return roundCost(figures[figure]! + penalty);
}

export function isOptimal(report: Report): boolean {
  const { proved } = report;
  return (
    proved !== undefined &&
    !proved.isProvisional &&
    objectiveOf(report, proved.figure) <= proved.bound
  );
}

/** Returns the optimality gap as a percentage, rounded up so that it is never understated. */
export function gapText(cost: number, bound: number): string {
  return `${decimal(cost > bound ? Math.ceil((10_000 * (cost - bound)) / cost) / 100 : 0, 2)}%`;
}

export function lostText(lost: number): string {
  return plural(lost, t`option lost`, t`options lost`);
}

/** Returns the words that precede a figure, with a trailing space. */
export function qualifierOf(accuracy: Accuracy['cost']): string {
  return { exact: '', 'at most': `${t`at most`} `, about: `${t`about`} ` }[accuracy];
}

/** Returns a sentence on why there is no figure for the options lost. */
export function uncountedText({ history, curriculum }: Report): string {
  if (curriculum) return t`An estimate from the curriculum, not a count of students.`;
  return history
    ? t`Exported costs cannot tell the options lost.`
    : t`With no history or demand, the options lost cannot be counted.`;
}

export function progressText(
  best: number | undefined,
  bound: number,
  figure: Proved['figure'],
): string {
  if (best === undefined) return t`looking for a first timetable`;
  const found = figure === 'cost' ? t`best cost ${decimal(best, 2)}` : lostText(best);
  return bound > 0 ? t`${found}, gap ${gapText(best, bound)}` : found;
}

/** Returns the distance from the objective to the lower bound, rounded up to two decimals. */
function mostToSave(report: Report): string {
  const { figure, bound } = report.proved!;
  return decimal(Math.ceil(roundCost(100 * (objectiveOf(report, figure) - bound))) / 100);
}

/** Returns a sentence on the most that a better timetable could save, given the lower bound. */
export function savingText(report: Report): string {
  const { figure, bound } = report.proved!;
  const most = mostToSave(report);
  const share = gapText(objectiveOf(report, figure), bound);
  return figure === 'cost'
    ? t`At most ${most} of its cost (${share}) could still be saved.`
    : t`At most ${most} of the options lost (${share}) could still be saved.`;
}

/** Whether more searching could find a better timetable, or prove this one. */
export function isUnfinished(report: Report): boolean {
  const { proved, violations, hasCosts } = report;
  return proved !== undefined && hasCosts && violations.length === 0 && !isOptimal(report);
}

export function verdictOf(report: Report): { label: string; detail: string } {
  const { violations, hasCosts, proved } = report;
  if (violations.length > 0)
    return {
      label: t`Breaks the rules`,
      detail: t`${plural(violations.length, t`problem`, t`problems`)} to fix`,
    };
  if (!hasCosts) return { label: t`Not optimised`, detail: t`it keeps every rule` };
  if (!proved)
    return { label: t`Keeps every rule`, detail: t`solve to see how far from the best it is` };
  const { figure, bound, near } = proved;
  const none = near
    ? t`no timetable within ${plural(near.allowed, t`move`, t`moves`)}`
    : t`no timetable`;
  const qualified = (detail: string): string =>
    report.hasWishes ? t`${detail}, penalty included` : detail;
  const least = decimal(Math.floor(bound * 100) / 100, 2);
  if (isOptimal(report)) {
    const detail =
      figure === 'cost' ? t`proved: ${none} costs less` : t`proved: ${none} loses fewer options`;
    return { label: t`Optimal`, detail: qualified(detail) };
  }
  if (bound <= 0)
    return {
      label: t`Best found`,
      detail: t`not proved: how much could still be saved is not known`,
    };
  const most = mostToSave(report);
  const detail =
    figure === 'cost'
      ? t`at most ${most} could still be saved, since ${none} costs less than ${least}`
      : t`at most ${most} could still be saved, since ${none} loses fewer than ${bound} options`;
  return {
    label: t`Gap ${gapText(objectiveOf(report, figure), bound)}`,
    detail: qualified(detail),
  };
}

/**
 * Returns remarks on what moved under `near`, on lessons at avoided times, and on estimated costs.
 */
export function remarksOn({ proved, disciplines, accuracy, curriculum }: Report): string[] {
  const moved = proved?.near?.moved.map(
    ({ discipline, from, to }) => t`${discipline} from ${from} to ${to}`,
  );
  const avoided = disciplines
    .filter(discipline => discipline.avoided.length > 0)
    .map(({ id }) => id);
  return [
    ...(moved ? [moved.length === 0 ? t`Nothing moved.` : t`Moved: ${moved.join('; ')}.`] : []),
    ...(avoided.length > 0
      ? [t`At times that their teachers avoid: ${listOf(avoided, 'and', 20)}.`]
      : []),
    ...(accuracy.cost === 'about' && !curriculum
      ? [t`The exported costs share students among sections by the seats, so they are an estimate.`]
      : []),
  ];
}

/** Returns a description of the students that the figures are based on. */
export function historyText(history: HistorySummary): string {
  const { unmentionedCodes: codes } = history;
  if (codes.length === 0) return basisText(history);
  const doubt =
    codes.length === 1
      ? t`One code on offer is not in their records: check that it is right.`
      : t`Of the codes on offer, ${codes.length} are not in their records: check that they are right.`;
  return `${basisText(history)} ${doubt}`;
}

function basisText({ students, reference, forecast }: HistorySummary): string {
  const count = plural(forecast?.students ?? students, t`student`, t`students`);
  if (forecast) return t`Based on a forecast for the ${count} enrolled in ${forecast.term}.`;
  return reference
    ? t`Based on what ${count} could take in ${reference}.`
    : t`Based on what ${count} asked for.`;
}

/** Returns details that let the user check that the tables were read correctly. */
export function historyDetails(history: HistorySummary): string[] {
  const { rows, students, reference, forecast, unmentionedCodes } = history;
  const count = plural(students, t`student`, t`students`);
  return [
    t`Rows read: ${rows}.`,
    forecast?.lacks && lackText(forecast.lacks),
    reference &&
      t`The ${count} of ${reference} stand for this term's, whose results are not all known. Each is counted for the disciplines whose prerequisites they had passed.`,
    forecast &&
      t`The cost weighs each clash by the students expected in both disciplines, and in part by all who could take both. The options lost count only the latter.`,
    unmentionedCodes.length === 0
      ? t`Every code on offer is in the records.`
      : t`Codes that are not in the records: ${listOf(unmentionedCodes, 'and', 20)}.`,
  ].filter((detail): detail is string => Boolean(detail));
}

export function curriculumText(): string {
  return t`The costs are an estimate from the curriculum, for students who retake a discipline.`;
}

export function curriculumDetails({
  requiredCodes,
  withPrerequisites,
}: CurriculumSummary): string[] {
  return [
    t`A clash weighs most between neighbouring semesters, and nothing where one discipline needs the other. Electives weigh little.`,
    t`Required codes on offer: ${requiredCodes}, of which ${withPrerequisites} have prerequisites.`,
    t`To count real students, link the registrar's history.`,
  ];
}

/** Returns the heading of the column by which clashes are ranked. */
export function weightHeader(report: Report): string {
  if (report.curriculum) return t`Estimated cost`;
  return clashesExpected(report) === undefined ? t`Students` : t`Expected`;
}

export function weightText(
  { students, expected, cost }: ReportedClash,
  { curriculum }: Report,
): string {
  if (curriculum) return decimal(cost, 2);
  return expected === undefined ? String(students || '–') : decimal(expected, 1);
}
