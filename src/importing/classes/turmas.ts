// Finds the turmas that a class is offered to, from the sheet's columns or else a curriculum.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../../tables/problem.js';
import { getOrCreate, groupBy } from '../../model/common/collections.js';
import { normalCode, type Course } from '../../model/semester.js';
import { fold } from '../../model/common/wording.js';
import { shortNamer, slugOf, tidyTitle, titleKey, uniqueNamer } from '../names.js';
import type { SheetRow } from '../sheet/record.js';
import { type CurriculumEntry, decisiveAmong } from '../../history/records/curriculum.js';

export interface DraftTurma {
  id: string;
  course: { id: string; title: string };
  /** Absent for a course's electives. */
  semester?: number;
}

export interface Audience {
  turma: DraftTurma;
  isRequired: boolean;
}

const [UNNAMED_COURSE, ELECTIVES] = ['CURSO', 'OPT'];
const TURMA = /^([A-Za-zÀ-ÖØ-öø-ÿ](?:-?[\wÀ-ÖØ-öø-ÿ])*?)[-_ ./]*(\d{1,2})$/;
const LONGEST_ACRONYM = 8;

function listIn(cell: string, separator: RegExp): string[] {
  return cell
    .split(separator)
    .map(name => name.trim())
    .filter(name => name !== '');
}

/**
 * Returns the courses in a cell, or one empty name if there are none. A comma separates acronyms,
 * but may also be part of a course's full name.
 */
function coursesIn(cell: string): string[] {
  const acronyms = listIn(cell, /[,;/+]/);
  const areAcronyms = acronyms.every(
    name => /^[\p{Lu}\d]\S{1,11}$/u.test(name) && !/\p{Ll}{4}/u.test(name),
  );
  const names = areAcronyms ? acronyms : listIn(cell, /;/);
  return names.length > 0 ? names : [''];
}

/**
 * Whether a name is a course plus a semester: "CC-2" is, but "MEA1" in a row of course ME is not.
 */
function isCourseAndSemester(name: string, { course }: SheetRow): boolean {
  const [, own] = TURMA.exec(name) ?? [];
  const courses = coursesIn(course);
  return (
    own !== undefined &&
    ((courses.length === 1 && !/^\S{1,8}$/.test(course)) ||
      /\W\d+$/.test(name) ||
      courses.some(each => fold(each) === fold(own)))
  );
}

export class TurmaFinder {
  private readonly turmas = new Map<string, DraftTurma>();
  private readonly courses = new Map<string, DraftTurma['course']>();
  private readonly curriculum: Map<string, CurriculumEntry[]>;
  private readonly uniqueTurmaId = uniqueNamer([], 'T', Infinity);
  private readonly acronymOf = shortNamer();
  private readonly uniqueId: (wanted: string) => string;

  constructor(
    private readonly declared: Course[],
    curriculum: CurriculumEntry[],
  ) {
    this.curriculum = groupBy(curriculum, ({ code }) => code);
    this.uniqueId = uniqueNamer(
      declared.map(({ id }) => id),
      'C',
    );
  }

  /** All the turmas, by course in order of first appearance, and then by semester. */
  get all(): DraftTurma[] {
    const byCourse = groupBy(this.turmas.values(), ({ course }) => course);
    return [...byCourse.values()].flatMap(own =>
      own.sort((a, b) => (a.semester ?? Infinity) - (b.semester ?? Infinity)),
    );
  }

  /** Returns the turmas that a class is offered to, starting with the turma that owns it. */
  audiencesOf(offered: SheetRow[], code: string): Audience[] {
    const mentions = offered.flatMap(row => [
      ...this.ownersOf(row, code),
      ...row.sharing.map(({ turma, isRequired }) => ({ turma: this.named(turma), isRequired })),
    ]);
    const [[owner], ...others] = groupBy(mentions, ({ turma }) => turma).values();
    return [
      owner,
      ...others.map(same => ({
        turma: same[0].turma,
        isRequired: same.some(({ isRequired }) => isRequired),
      })),
    ];
  }

  /** Returns the turma for a course and semester such as "CC-2". Throws for any other text. */
  named(cell: string): DraftTurma {
    const [, course, semester] = TURMA.exec(cell) ?? [];
    if (course) return this.turmaOf(course, Number(semester), course.toUpperCase());
    throw new DataError(
      'import/turma',
      t`${quoted(cell)} is not a turma. Write the course and its semester, as in CC-2, in a column "ofertada_por".`,
    );
  }

  /** Returns the turmas in the row's turma column. */
  listedIn(row: SheetRow): DraftTurma[] {
    if (row.kind) return [this.named(row.turma)];
    const names = listIn(row.turma, /[;+]|,(?! ?\p{Ll})/u);
    return names.map(name =>
      isCourseAndSemester(name, row) ? this.named(name) : this.called(name, row),
    );
  }

  /** Returns the turma for a free-form name. Its semester is the row's, or the name's number. */
  private called(name: string, row: SheetRow): DraftTurma {
    return getOrCreate(this.turmas, titleKey(name), () => {
      const courses = coursesIn(row.course);
      const course = this.courseCalled(
        courses.find(own => fold(name).includes(fold(own))) ?? courses[0],
      );
      const semester = row.semester ?? Number(/(?<!\d)0?[1-9](?!\d)/.exec(name)?.[0] ?? 1);
      return { id: this.uniqueTurmaId(slugOf(name).toUpperCase()), course, semester };
    });
  }

  private ownersOf(row: SheetRow, code: string): Audience[] {
    const listed = row.turma ? this.listedIn(row) : [];
    if (listed.length > 0) return listed.map(turma => ({ turma, isRequired: !row.isOptional }));
    return coursesIn(row.course).flatMap(course => this.ownersInCourse(course, row, code));
  }

  private ownersInCourse(
    course: string,
    { semester, isOptional }: SheetRow,
    code: string,
  ): Audience[] {
    if (semester) return [{ turma: this.turmaOf(course, semester), isRequired: !isOptional }];
    const entries = (this.curriculum.get(normalCode(code)) ?? []).filter(
      entry => !course || !entry.course || titleKey(entry.course) === titleKey(course),
    );
    if (entries.length === 0) return [{ turma: this.turmaOf(course), isRequired: false }];
    return [...groupBy(entries, entry => course || titleKey(entry.course)).values()]
      .map(decisiveAmong)
      .map(entry => ({
        turma: this.turmaOf(course || entry.course, entry.semester),
        isRequired: !isOptional && !entry.isOptional,
      }))
      .sort((a, b) => Number(b.isRequired) - Number(a.isRequired));
  }

  private turmaOf(name: string, semester?: number, newId?: string): DraftTurma {
    const course = this.courseCalled(name, newId);
    const id = `${course.id}-${semester ?? ELECTIVES}`;
    return getOrCreate(this.turmas, id, () => ({ id: this.uniqueTurmaId(id), course, semester }));
  }

  private courseCalled(name: string, newId?: string): DraftTurma['course'] {
    const isCalledSo = ({ id, title, codes = [] }: Course): boolean =>
      [id, title, ...codes].some(known => titleKey(known) === titleKey(name));
    const known =
      name === '' && this.declared.length === 1 ? this.declared[0] : this.declared.find(isCalledSo);
    if (known) return known;
    return getOrCreate(this.courses, titleKey(name), () => {
      const slug = slugOf(name).toUpperCase();
      const id =
        newId ??
        this.uniqueId(
          name === ''
            ? UNNAMED_COURSE
            : slug.length <= LONGEST_ACRONYM
              ? slug
              : this.acronymOf(name),
        );
      return { id, title: name === '' || fold(name) === fold(id) ? id : tidyTitle(name) };
    });
  }
}
