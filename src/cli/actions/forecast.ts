import { t } from '@vscode/l10n';
import { classSizesFor } from '../../pipeline/evaluate/class-sizes.js';
import { fileWarning, placeOf, type Diagnostic } from '../../pipeline/load/diagnostics.js';
import { Workspace, type Project } from '../../pipeline/load/project.js';
import type { ClassSizes } from '../../report/class-sizes.js';
import { isAGuess, sizesNotes } from '../../report/texts/size-texts.js';
import type { Answer } from '../output.js';
import { aligned } from '../printing/tables.js';

const NO_RESULT = { codes: [], notOffered: [], error: null, basis: null };

export async function forecast(file: string): Promise<Answer> {
  const { value: project, diagnostics } = await Workspace.forReading().project(file);
  if (!project) return { isFailure: true, diagnostics, json: NO_RESULT };
  const { value: sizes, diagnostics: refusal } = classSizesFor(project);
  if (!sizes) return { isFailure: true, diagnostics: refusal, json: NO_RESULT };
  // The checks give these warnings only if the history block says `forecast`, so add any missing.
  const unsaid = warningsOn(project, sizes).filter(own =>
    diagnostics.every(({ code }) => code !== own.code),
  );
  return {
    isFailure: false,
    diagnostics: [...diagnostics, ...unsaid],
    json: {
      codes: sizes.codes.map(({ code, expected, seats, lastYear, miss }) => ({
        code,
        expected,
        seats,
        lastYear,
        miss,
      })),
      notOffered: sizes.notOffered.map(({ code, expected }) => ({ code, expected })),
      error: sizes.error ?? null,
      basis: sizes.basis ?? null,
    },
    text: () => [...sizeLines(sizes), ...notOfferedLines(sizes), ...sizesNotes(sizes)],
  };
}

function warningsOn(project: Project, { shortfall, codes }: ClassSizes): Diagnostic[] {
  const shortages = codes
    .flatMap(own => own.shortages)
    .map(({ code, message, discipline }) => {
      const subject = project.semester.disciplines.find(({ id }) => id === discipline)!;
      return {
        ...fileWarning(project.file, code, message),
        ...placeOf(project.nodeOf.get(subject)!.$cstNode!),
      };
    });
  const fallback = shortfall && fileWarning(project.file, 'forecast/too-little-history', shortfall);
  return fallback ? [fallback, ...shortages] : shortages;
}

const whole = (count: number | null): number | string => (count === null ? '-' : Math.round(count));

function sizeLines({ codes, lastYear }: ClassSizes): string[] {
  const rows = codes.map(size => [
    size.code,
    size.title,
    whole(size.expected),
    whole(size.miss),
    whole(size.seats),
    whole(size.lastYear),
    [size.shortages.length > 0 && t`does not fit`, isAGuess(size) && t`a guess`]
      .filter(Boolean)
      .join(', '),
  ]);
  const header = [t`Code`, t`Discipline`, t`Expected`, '±', t`Seats`, lastYear, ''];
  return [...aligned([header, ...rows]), ''];
}

function notOfferedLines({ notOffered }: ClassSizes): string[] {
  if (notOffered.length === 0) return [];
  const rows = notOffered.map(({ code, title, expected }) => [code, title, whole(expected)]);
  return [...aligned([[t`Not on offer`, '', t`Expected`], ...rows]), ''];
}
