// Writes the files that are handed out, from a scored timetable.
import { t } from '@vscode/l10n';
import { URI } from 'langium';
import { listOf } from '../../model/common/wording.js';
import type { TermDates } from '../../model/time/calendar.js';
import { timeName } from '../../model/time/week.js';
import { dayNumbersOf, parseDate } from '../../model/time/weekdays.js';
import { calendarOf } from '../../publish/calendar.js';
import { csvOf, listingOf } from '../../publish/lists.js';
import { pageOf } from '../../publish/page.js';
import { areHoursGuessed, sigaaCode } from '../../publish/sigaa.js';
import { workbookOf } from '../../publish/workbook.js';
import type { DatedBacktest } from '../../report/backtest.js';
import { campusGrid, teacherGrids, turmaGrids } from '../../report/grids.js';
import { boardReportOf } from './board.js';
import { fileError, fileWarning, type Diagnostic } from '../load/diagnostics.js';
import type { Loaded, Project } from '../load/project.js';
import type { Scored } from '../evaluate/score-file.js';
import { isReadBy } from './timetable-file.js';
import { writeWhole } from './write.js';
import { isFile } from '../../language/workspace/file-system.js';
import { isOwnExport } from './own-exports.js';
import { extname, resolve } from '../../platform/paths.js';

export const EXTENSIONS = ['.html', '.xlsx', '.csv', '.ics', '.txt'];

export interface Publication extends Partial<TermDates> {
  out: string;
  /** For an HTML page, write the course board's report instead of the grids. */
  report?: boolean;
  /** Whether the user has agreed to overwrite whatever `out` holds. */
  replace?: boolean;
  /** `turma`, `teacher` and `each` are for calendars. `each` adds a name to `out` for each file. */
  turma?: string;
  teacher?: string;
  each?: 'turma' | 'teacher';
}

type Files = { path: string; content: string | Uint8Array }[];

/** Writes the files, and returns their paths. */
export async function publish(
  scored: Scored,
  publication: Publication,
  backtest?: DatedBacktest,
): Promise<Loaded<string[]>> {
  const { value: files, diagnostics } = publication.report
    ? oneFile(publication, await boardReportOf(scored, backtest))
    : await filesOf(scored, publication);
  if (!files) return { diagnostics };
  const objections = files.flatMap(
    ({ path }) => objectionTo(path, scored.project, publication) ?? [],
  );
  if (objections.length > 0) return { diagnostics: objections };
  for (const { path, content } of files) {
    const failure = writeWhole(path, content);
    if (failure) return { diagnostics: [failure] };
  }
  return { value: files.map(({ path }) => path), diagnostics };
}

function objectionTo(
  path: string,
  project: Project,
  { replace }: Publication,
): Diagnostic | undefined {
  const refuse = (message: string): Diagnostic => fileError(path, 'file/would-overwrite', message);
  if (isReadBy(project, path))
    return refuse(t`The semester reads this file, so it was left as it is. Write to another file.`);
  if (replace || !isFile(URI.file(resolve(path))) || isOwnExport(path, project.semester))
    return undefined;
  return refuse(
    t`PAHD did not export this file, so it was left as it is. Write to another file or, on the command line, add --replace.`,
  );
}

function oneFile(
  { out }: Publication,
  content: string | Uint8Array,
  diagnostics: Diagnostic[] = [],
): Loaded<Files> {
  return { value: [{ path: out, content }], diagnostics };
}

async function filesOf(scored: Scored, publication: Publication): Promise<Loaded<Files>> {
  const { report, project } = scored;
  const { week } = project.semester;
  switch (extname(publication.out).toLowerCase()) {
    case '.html':
      return oneFile(publication, pageOf(report));
    case '.xlsx':
      return oneFile(publication, await workbookOf(report, week), warningsOnCodes(scored));
    case '.csv':
      return oneFile(publication, csvOf(report, week), warningsOnCodes(scored));
    case '.txt':
      return oneFile(publication, listingOf(report));
    case '.ics':
      return calendarsOf(scored, publication);
    default:
      return {
        diagnostics: [
          fileError(
            publication.out,
            'export/kind',
            t`End the file's name in ${listOf(EXTENSIONS, 'or')}.`,
          ),
        ],
      };
  }
}

function warningsOnCodes({ report, project: { file, semester } }: Scored): Diagnostic[] {
  const { week } = semester;
  const warnings: Diagnostic[] = [];
  const example = report.disciplines.find(({ times }) => sigaaCode(week, times));
  if (example && areHoursGuessed(week)) {
    const [time] = example.times;
    const message = t`The SIGAA codes were guessed from the clock, and may book the wrong hours: ${timeName(week, time)} was taken as ${sigaaCode(week, [time])!}. In the week, write your university's hours after each period, as in "14:00-15:50 sigaa T23".`;
    warnings.push(fileWarning(file, 'export/guessed-sigaa', message));
  }
  const uncoded = report.disciplines.filter(({ times }) => sigaaCode(week, times) === undefined);
  if (uncoded.length > 0) {
    const message = t`${listOf(uncoded.map(({ id }) => id))} got no SIGAA code. In the week, write "sigaa 2" after Monday and "sigaa M12" after the first period, and so on.`;
    warnings.push(fileWarning(file, 'export/no-sigaa', message));
  }
  return warnings;
}

function calendarsOf(
  {
    report,
    project: {
      file,
      semester: { week, calendar },
    },
  }: Scored,
  { out, turma, teacher, each, ...dates }: Publication,
): Loaded<Files> {
  const refuse = (code: string, message: string): Loaded<Files> => ({
    diagnostics: [fileError(file, code, message)],
  });
  const [from, to] = [dates.from ?? calendar?.from, dates.to ?? calendar?.to].map(date =>
    parseDate(date ?? ''),
  );
  if (!from || !to || to < from)
    return refuse(
      'export/dates',
      t`A calendar needs the first day of classes and a later last day, such as 2026-03-02 and 2026-07-03.`,
    );
  const unknown = week.days.find((_, day) => dayNumbersOf(week)[day] === undefined);
  if (unknown)
    return refuse(
      'export/weekday',
      t`It is not known which day of the week ${unknown} is. Write "sigaa 2" after Monday, "sigaa 3" after Tuesday, and so on.`,
    );

  const wanted = (turma ?? teacher)?.normalize('NFC');
  const grids =
    turma !== undefined || each === 'turma'
      ? turmaGrids(report)
      : teacher !== undefined || each === 'teacher'
        ? teacherGrids(report)
        : [campusGrid(report)];
  const chosen = grids.filter(({ id, rows }) =>
    wanted === undefined ? rows.length > 0 : id === wanted,
  );
  if (chosen.length === 0)
    return refuse(
      'export/unknown',
      grids.length > 0
        ? t`There is no "${wanted ?? ''}". Use ${listOf(
            grids.map(({ id }) => id),
            'or',
          )}.`
        : t`The semester has no teachers. Declare some, or export by turma.`,
    );
  return {
    value: chosen.map(grid => ({
      path: each ? out.replace(/\.ics$/i, `-${grid.id}.ics`) : out,
      content: calendarOf(report, grid, { term: { from, to }, now: new Date() }),
    })),
    diagnostics: [],
  };
}
