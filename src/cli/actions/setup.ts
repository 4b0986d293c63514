import { t } from '@vscode/l10n';
import type { Term } from '../../tables/term.js';
import type { Answers } from '../../importing/review/questions.js';
import type { Where } from '../../importing/sheet/filters.js';
import {
  importAvailability,
  type AvailabilityOptions,
} from '../../pipeline/importing/import-availability.js';
import { importSheet } from '../../pipeline/importing/import-sheet.js';
import { Workspace } from '../../pipeline/load/project.js';
import { carryForward } from '../../pipeline/setup/carry-forward.js';
import { DATA_FOLDER } from '../../pipeline/setup/gitignore.js';
import { newSemester } from '../../pipeline/setup/new-semester.js';
import { upcomingTerm } from '../../pipeline/setup/terms.js';
import { shortPath, type Answer } from '../output.js';
import { carryOut } from '../printing/plans.js';
import { previewed, questionsJson } from '../printing/preview.js';
import { join, resolve } from '../../platform/paths.js';
import { platform } from '../../platform/platform.js';

export interface InitFlags {
  semester?: Term;
  from?: string;
}

export async function init(
  folder: string | undefined,
  { semester, from }: InitFlags,
): Promise<Answer> {
  if (from !== undefined)
    return carryOut(
      await carryForward(new Workspace(), from, {
        term: semester,
        folder: folder && resolve(folder),
      }),
    );
  const answer = carryOut(
    newSemester(new Workspace(), resolve(folder ?? '.'), semester ?? upcomingTerm()),
  );
  if (!answer.isFailure) platform().files.makeFolder(join(folder ?? '.', DATA_FOLDER));
  return answer;
}

interface QuestionFlags {
  preview?: boolean;
  answer?: Answers;
}

export interface ImportFlags extends QuestionFlags {
  out?: string;
  semester?: Term;
  sheet?: string;
  column?: Record<string, string>;
  tables?: string[];
  where?: Where;
  finerWeek?: boolean;
}

export async function importFile(
  file: string,
  { out = '.', semester, column, preview, answer, ...flags }: ImportFlags,
): Promise<Answer> {
  const options = {
    ...flags,
    file,
    into: out,
    term: semester,
    columns: column,
    answers: answer,
    isPreview: preview,
  };
  const plan = await importSheet(new Workspace(), options);
  const next = plan.canSuggest
    ? [
        t`Next, see the few changes that would help most: pahd suggest ${shortPath(plan.timetable!)}`,
      ]
    : [];
  const outcome = preview
    ? previewed(plan)
    : carryOut({ ...plan, notes: [...plan.notes, ...next] });
  const { rows, ignoredColumns, questions } = plan;
  return {
    ...outcome,
    json: { ...outcome.json, rows, ignoredColumns, questions: questionsJson(questions) },
  };
}

export type AvailabilityFlags = Pick<AvailabilityOptions, 'sheet' | 'nameColumn'> & QuestionFlags;

export async function availability({
  preview,
  answer,
  ...options
}: AvailabilityOptions & QuestionFlags): Promise<Answer> {
  const plan = await importAvailability(new Workspace(), { ...options, answers: answer });
  const outcome = preview ? previewed(plan) : carryOut(plan);
  return {
    ...outcome,
    json: { ...outcome.json, rows: plan.rows, questions: questionsJson(plan.questions) },
  };
}
