// The wording of the headline figures, shared by the terminal, the webview and the board's report.
import { t } from '@vscode/l10n';
import { percent, plural } from '../../model/common/wording.js';
import type {
  Access,
  Baseline,
  Headcount,
  Saving,
  SemesterBand,
  Standings,
  Worth,
} from '../worth.js';

/** A figure to print in large type, and the words that follow it. */
export interface Headline {
  figure: string;
  words: string;
}

export function headlinesOf({ saving, access }: Worth): Headline[] {
  return [saving && savingHeadline(saving), access && accessHeadline(access)].filter(
    headline => headline !== undefined,
  );
}

export function savingHeadline(saving: Saving): Headline {
  const { figure, words } = plainSavingHeadline(saving);
  return {
    figure,
    words: saving.isFromCurriculum ? t`${words}, by an estimate from the curriculum` : words,
  };
}

function plainSavingHeadline({ figure, own, baseline }: Saving): Headline {
  if (!baseline) return { figure: t`No clashes`, words: t`that would cost students anything` };
  const { value } = baseline;
  const other = baselineName(baseline);
  const what = figure === 'cost' ? t`student clashes` : t`options lost`;
  if (value === 0 && own > 0) return { figure: t`More`, words: t`${what} than ${other}` };
  const share = value === 0 ? 0 : Math.abs(1 - own / value);
  if (share < 0.005) return { figure: t`No change`, words: t`in ${what} from ${other}` };
  return {
    figure: own < value ? t`${percent(share)} fewer` : t`${Math.round(100 * share)}% more`,
    words: t`${what} than ${other}`,
  };
}

export function baselineName({ kind, term }: Baseline): string {
  if (kind === 'earlier') return t`the timetable of ${term!}`;
  return kind === 'imported' ? t`the imported timetable` : t`a timetable that only keeps the rules`;
}

export function accessHeadline({ students, served, standings }: Access): Headline {
  const share = percent(served / students);
  return {
    figure: t`${served} of ${students}`,
    words: standings
      ? t`students (${share}) can take all that they are due or behind on`
      : t`students (${share}) can take all that they asked for`,
  };
}

/** Returns caveats on the comparison with the baseline. */
export function baselineNotes(baseline: Baseline): string[] {
  const { kind, common, breaksRules } = baseline;
  return [
    kind === 'rules' &&
      t`The comparison is with the mean of legal timetables drawn at random. One made with care may do better.`,
    common !== undefined &&
      t`The comparison is of the ${plural(common, t`discipline`, t`disciplines`)} that both timetables have.`,
    breaksRules && t`The other timetable breaks some of today's rules.`,
  ].filter((note): note is string => Boolean(note));
}

export function servedBeforeText(baseline: Baseline): string {
  return t`Under ${baselineName(baseline)}, ${baseline.served!} could.`;
}

export interface WhoPaysRow extends Headcount {
  name: string;
  isStanding?: boolean;
}

/** Returns a row for each band of semesters, and then rows for students on track and behind. */
export function whoPaysRows({ bySemester, onTrack, behind }: Partial<Standings>): WhoPaysRow[] {
  const standing = (name: string, own?: Headcount): WhoPaysRow[] =>
    own?.students ? [{ ...own, name, isStanding: true }] : [];
  return [
    ...(bySemester ?? []).map(band => ({ ...band, name: bandName(band) })),
    ...standing(t`On track`, onTrack),
    ...standing(t`Behind the curriculum`, behind),
  ];
}

function bandName({ from, to }: SemesterBand): string {
  if (to === undefined) return t`Semester ${from} or later`;
  return to === from ? t`Semester ${from}` : t`Semesters ${from} to ${to}`;
}
