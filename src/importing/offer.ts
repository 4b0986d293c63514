// From the rows of an offer sheet to the turmas and disciplines of a new semester.
import { t } from '@vscode/l10n';
import { DataError, quoted, type DataProblem } from '../history/problem.js';
import type { CatalogueEntry } from '../history/records/curriculum.js';
import { getOrCreate, groupBy, maxBy } from '../model/collections.js';
import { normalCode, type Course } from '../model/semester.js';
import { periodOf, type Shift, type Week } from '../model/week.js';
import { fold, listOf } from '../model/wording.js';
import { shortNamer, tidyTitle, titleKey } from './names.js';
import { eachRow, type SheetRow } from './sheet.js';
import { readTimes } from './times.js';

export interface DraftDiscipline {
  source: SheetRow;
  name: string;
  title: string;
  code?: string;
  /** Why there is no code from the registrar. */
  doubt?: string;
  lessons: number;
  shift: Shift;
  requiredFor: string[];
  optionalFor: string[];
}

export interface DraftTurma {
  id: string;
  course: string;
  semester: number;
  disciplines: DraftDiscipline[];
}

export interface Draft {
  turmas: DraftTurma[];
  /** Every course of the sheet. A new one gets the shift that most of its disciplines are in. */
  courses: { id: string; shift: Shift; isNew: boolean }[];
  problems: DataProblem[];
}

export function draftOf(
  rows: SheetRow[],
  week: Week,
  declared: Course[],
  catalogue: CatalogueEntry[],
): Draft {
  const turmas = new Map<string, DraftTurma>();
  const turmaNamed = (cell: string): DraftTurma => {
    const [, prefix, semester] =
      /^([A-Za-zÀ-ÖØ-öø-ÿ](?:-?[\wÀ-ÖØ-öø-ÿ])*?)[-_ ./]*(\d{1,2})$/.exec(cell) ?? [];
    if (!prefix)
      throw new DataError(
        'import/turma',
        t`${quoted(cell)} is not a turma. Write the course and its semester, as in CC-2, in a column "ofertada_por".`,
      );
    const course = declared.find(({ id }) => fold(id) === fold(prefix))?.id ?? prefix.toUpperCase();
    const id = `${course}-${Number(semester)}`;
    return getOrCreate(turmas, id, () => ({
      id,
      course,
      semester: Number(semester),
      disciplines: [],
    }));
  };
  const [shortName, codeFor] = [shortNamer(), codeFinder(catalogue)];
  const warnings: DataProblem[] = [];

  // Owners first, so that turmas keep the sheet's order. A faulty one is reported below.
  eachRow(rows, source => turmaNamed(source.turma));
  const errors = eachRow(rows, source => {
    const turma = turmaNamed(source.turma);
    const shared = new Map<string, boolean>();
    for (const { turma: other, isRequired } of source.sharing)
      shared.set(turmaNamed(other).id, isRequired || shared.get(turmaNamed(other).id) === true);
    shared.delete(turma.id);
    const title = tidyTitle(
      source.name ||
        catalogue.find(({ code }) => normalCode(code) === normalCode(source.code))?.name ||
        source.code,
    );
    const { code, doubt } = source.code ? { code: source.code, doubt: undefined } : codeFor(title);
    const sections = turma.disciplines.filter(
      other => titleKey(other.title) === titleKey(title),
    ).length;
    turma.disciplines.push({
      source,
      name: sections > 0 ? `${shortName(title)}-${sections + 1}` : shortName(title),
      title,
      code: code ?? (sections > 0 ? shortName(title) : undefined),
      doubt,
      ...(source.kind ? kindFrom(source.kind, week) : kindFromTimes(source.times, week)),
      requiredFor: [...shared.keys()].filter(id => shared.get(id)),
      optionalFor: [...shared.keys()].filter(id => !shared.get(id)),
    });
    if (doubt)
      warnings.push({
        severity: 'warning',
        code: 'import/no-code',
        row: source.row,
        message: t`${quoted(title)}: ${doubt}. Its line is marked TODO: add its "code".`,
      });
  });

  const byCourse = groupBy(turmas.values(), turma => turma.course);
  return {
    turmas: [...byCourse.values()].flatMap(ofCourse =>
      ofCourse.sort((a, b) => a.semester - b.semester),
    ),
    courses: [...byCourse].map(([id, ofCourse]) => {
      const known = declared.find(course => course.id === id);
      const disciplines = ofCourse.flatMap(turma => turma.disciplines);
      return {
        id,
        isNew: !known,
        shift:
          known?.shift ??
          maxBy(
            week.shifts,
            shift => disciplines.filter(discipline => discipline.shift === shift).length,
          ),
      };
    }),
    problems: [...errors, ...warnings],
  };
}

/** A name that several codes have is never guessed. */
function codeFinder(
  catalogue: CatalogueEntry[],
): (title: string) => { code?: string; doubt?: string } {
  const byTitle = groupBy(catalogue, ({ name }) => titleKey(name));
  return title => {
    const codes = [
      ...groupBy(byTitle.get(titleKey(title)) ?? [], ({ code }) => normalCode(code)).values(),
    ].map(([first]) => first.code);
    if (codes.length === 1) return { code: codes[0] };
    return {
      doubt:
        codes.length === 0
          ? t`no code was found for this name`
          : t`the code could be ${listOf(codes, 'or')}`,
    };
  };
}

function kindFrom(cell: string, week: Week): { shift: Shift; lessons: number } {
  const [, name, lessons] = /^(.*?)\W*([1-9]\d?)\W*(?:aulas?|lessons?)?$/.exec(fold(cell)) ?? [];
  const shift = week.shifts.find(candidate => fold(candidate.name) === name);
  if (shift) return { shift, lessons: Number(lessons) };
  throw new DataError(
    'import/kind',
    t`${quoted(cell)} is not a shift and a number of lessons. Write ${listOf(
      week.shifts.map(known => known.name),
      'or',
    )}, then the lessons, as in "${week.shifts[0].name} 2 aulas".`,
  );
}

function kindFromTimes(cell: string, week: Week): { shift: Shift; lessons: number } {
  if (cell === '')
    throw new DataError(
      'data/empty-cell',
      t`This row has no shift and lessons, and no times. Fill in one of them, or delete the row.`,
    );
  const { times } = readTimes(week, cell);
  return {
    lessons: times.length,
    shift: maxBy(
      week.shifts,
      shift => times.filter(time => shift.periods.includes(periodOf(week, time))).length,
    ),
  };
}
