// A list typed by hand states some things only once: in a heading above the rows, or in a class's
// first row.
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { isElective, semesterIn } from '../../history/records/stage-cells.js';
import type { Header } from '../../tables/header.js';
import type { Row } from '../../tables/row.js';
import type { RawRow } from '../../tables/rows.js';
import { unique } from '../../model/common/collections.js';
import { tidied } from '../cells.js';
import type { Ledger } from '../review/ledger.js';
import { codeAndNameIn, type Naming, type WrittenRow } from './record.js';

const WORD = String.raw`(?:per[ií]odo|semest(?:re|er)|fase)`;
const STAGE = new RegExp(
  String.raw`^(.*?)[\s:–-]*((?:(?<!\d)\d\d?\s*[ºo°ª.]*|\p{L}+ )\s*${WORD}|${WORD}:? \d\d?)$`,
  'iu',
);
const LONGEST_LABEL = 4;
const LONGEST_TITLE = 200;
/** In a narrower sheet, a row of one cell may well be a class. */
const FEWEST_COLUMNS = 5;

/**
 * Reads a course and semester from a title such as "Geologia - 3º período". The course is empty if
 * the title names none.
 */
export function stageIn(title: string): { course: string; semester: number } | undefined {
  const [, course, stage] = STAGE.exec(tidied(title).slice(0, LONGEST_TITLE)) ?? [];
  const semester = stage && semesterIn(stage);
  return semester ? { course, semester } : undefined;
}

/** Whether a list has headings such as "MAT101 - Cálculo", as SIGAA's public pages do. */
export function hasSubjectHeadings({ title = '', sample }: Header<string>): boolean {
  const [firstRow = []] = sample;
  const texts = unique(firstRow.map(cell => tidied(cell)).filter(cell => cell !== ''));
  const heading = texts.length === 1 ? texts[0] : tidied(title);
  return codeAndNameIn(heading) !== undefined;
}

export class Headings {
  private readonly nameSubjects: boolean;
  private subject?: Pick<Naming, 'code' | 'name'>;
  private current: Partial<Pick<WrittenRow, 'semester' | 'isOptional'>> = {};

  constructor(
    private readonly header: Header<string>,
    private readonly ledger: Ledger,
  ) {
    const { indexes, sample } = header;
    // Under headings that name subjects, a column "Código" holds the section's label.
    const hasOnlyLabels = sample.every(
      cells =>
        cells.filter(Boolean).length < 2 ||
        (cells[indexes.code ?? -1] ?? '').trim().length <= LONGEST_LABEL ||
        cells.join() === header.cells.join(),
    );
    this.nameSubjects = hasSubjectHeadings(header) && hasOnlyLabels && indexes.name === undefined;
    if (this.nameSubjects) {
      this.subject = codeAndNameIn(tidied(header.title ?? ''));
      indexes.section ??= indexes.code;
      delete indexes.code;
    }
    // "Oferta do 1º semestre" names the term, and not a semester of the course.
    const stage = stageIn(header.title ?? '');
    if (stage && (stage.course === '' || !/semest/i.test(header.title!)))
      this.current = { semester: stage.semester };
  }

  /** Consumes the row if it is a heading, and returns whether it was. */
  takes({ cells, number, title }: RawRow): boolean {
    if (title && !this.follow(title)) this.followSubject(tidied(title));
    const [written, other] = unique(cells.filter(cell => cell.trim() !== ''));
    if (other !== undefined) return false;
    const text = tidied(written);
    if (this.follow(text) || this.followSubject(text)) {
      this.ledger.leaveOut(number, t`It is a heading.`);
      return true;
    }
    const { code, prefix, name } = this.header.indexes;
    const lacksItsCode = (code ?? prefix) !== undefined && tidied(cells[name ?? -1] ?? '') === text;
    if (!lacksItsCode || this.header.cells.length < FEWEST_COLUMNS) return false;
    const message = t`This row has only ${quoted(text)}. It was taken for a heading, and skipped.`;
    this.ledger.skip({ severity: 'warning', code: 'data/heading', message, row: number });
    return true;
  }

  /** Returns the row as if it had cells for the subject that its heading names. */
  withSubject(row: Row<string>): Row<string> {
    const subject: Partial<Record<string, string>> | undefined = this.subject;
    if (!subject) return row;
    return {
      number: row.number,
      cells: [...row.cells, subject.code!, subject.name!],
      has: role => role in subject || row.has(role),
      text: role => subject[role] ?? row.text(role),
      filled: role => subject[role] ?? row.filled(role),
      under: column => row.under(column),
    };
  }

  /** Returns the row with its heading's semester or elective status, if the row has no semester. */
  under(row: WrittenRow): WrittenRow {
    const { semester, isOptional = false } = this.current;
    return row.semester === undefined && (semester ?? isOptional)
      ? { ...row, semester, isOptional: row.isOptional || isOptional }
      : row;
  }

  /**
   * Takes a heading as the next subject, whatever the form of its code. If the heading were read as
   * an ordinary row, its classes would stay under the previous subject.
   */
  private followSubject(text: string): boolean {
    const [, code = '', name = text] = /^(\S+) - (.+)$/.exec(text) ?? [];
    if (this.nameSubjects) this.subject = codeAndNameIn(text) ?? { code, name };
    return this.nameSubjects;
  }

  private follow(text: string): boolean {
    const semester = stageIn(text)?.semester;
    const isOfElectives =
      !semester && isElective(text) && /^(disciplinas )?\S+$/i.test(text.trim());
    if (semester || isOfElectives) this.current = { semester, isOptional: isOfElectives };
    return semester !== undefined || isOfElectives;
  }
}

/** Asks whether the rows that name no discipline continue the class above. */
export function goesOn(row: number, ledger: Ledger): boolean {
  const answer = ledger.questions.ask({
    key: 'unnamed-rows',
    text: t`Some rows have times, but name no discipline. What are they?`,
    choices: [
      { value: 'as-above', label: t`more of the discipline above` },
      { value: 'faults', label: t`faults, to be skipped` },
    ],
    proposed: 'as-above',
    row,
  });
  return answer === 'as-above';
}

/**
 * Returns the row with its empty fields filled from the row above. A row with its own label begins
 * another section.
 */
export function continuing(above: WrittenRow, own: WrittenRow): WrittenRow {
  const isAnotherSection = own.section !== '' && own.section !== above.section;
  const ofTheClass = isAnotherSection ? { teachers: [], place: '', seats: undefined } : {};
  const filled = Object.entries(own).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value,
  );
  return {
    ...above,
    ...ofTheClass,
    ...Object.fromEntries(filled),
    sittings: own.sittings.map(each => ({
      ...each,
      days: each.days || (above.sittings.at(-1)?.days ?? ''),
    })),
    isALesson: above.isALesson,
    goesOnFrom: isAnotherSection ? undefined : (above.goesOnFrom ?? above.row),
  };
}
