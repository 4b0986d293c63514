// Finds a table's header, and the role of each column: by its usual name, or else by its values.
import { t } from '@vscode/l10n';
import { maxBy, memoize, range, unique } from '../model/common/collections.js';
import { listOf } from '../model/common/wording.js';
import { DataError, quoted } from './problem.js';
import { headerWords, hints, outlineOf, valuesUnder, weightOf, type Sighting } from './clues.js';
import { headerKey, type Header, type Layout } from './header.js';
import type { RawRow } from './rows.js';

export const MOST_TITLE_ROWS = 50;
const NEIGHBOURS = 10;
const LONGEST_HINTING_HEADER = 100;
/**
 * If a smaller share of its values fit the role, a column with a usual header may lose to another.
 */
const LEAST_OF_A_USUAL_COLUMN = 0.2;
/**
 * The weight of a usual header whose values do not fit: less than a hint with fitting values, and
 * more than values alone.
 */
const WEIGHT_OF_A_CONTRADICTED_NAME = 1.5;

const isFilled = (cell: string): boolean => cell.trim() !== '';
const usualKey = memoize(headerKey);

export class HeaderFinder<Role extends string> {
  private readonly roles: Role[];
  private readonly usualKeys: Set<string>;
  private readonly keyOf = memoize((cell: string) => (cell.length > 200 ? '' : headerKey(cell)));

  private readonly hasAHint = memoize((cell: string) => {
    const words = headerWords(cell);
    return this.roles.some(role => hints(this.layout.columns[role].clue, words));
  });

  /**
   * `named` holds the headers that the user gave, by role, which must then be present. An empty
   * string means that the table has no such column.
   */
  constructor(
    private readonly layout: Layout<Role>,
    private readonly named: Partial<Record<string, string>> = {},
  ) {
    this.roles = Object.keys(layout.columns) as Role[];
    this.usualKeys = new Set(
      this.roles.flatMap(role => layout.columns[role].names.flat().map(usualKey)),
    );
  }

  /**
   * Scores how much a row looks like the header. Usual names count most, then hints, and then the
   * number of cells.
   */
  likeness(cells: string[]): number {
    const mayHaveSome =
      Object.keys(this.named).length > 0 ||
      cells.some(cell => this.usualKeys.has(this.keyOf(cell)));
    const usual = this.roles.filter(
      role => mayHaveSome && this.usualFor(role, cells).length > 0,
    ).length;
    return usual + Math.max(0, this.hintsIn(cells) - 1) / 100 + (1 - 1 / cells.length) / 1000;
  }

  /** Whether the row names all the needed columns. */
  fits(cells: string[]): boolean {
    return this.missing(role => this.usualFor(role, cells).length > 0).length === 0;
  }

  /**
   * Returns the likeliest header among a table's first rows, none of which may be empty. The header
   * may lack needed columns.
   */
  closestIn(rows: RawRow[]): Header<Role> {
    const top = rows.slice(0, rows.findLastIndex(({ number }) => number <= MOST_TITLE_ROWS) + 2);
    const under = (row: RawRow): string[][] =>
      rows.slice(rows.indexOf(row) + 1).map(({ cells }) => cells);
    const usual = top.find(({ cells }) => this.fits(cells));
    const titled = (row: RawRow): Header<Role> => ({
      ...this.headerAt(row, under(row)),
      title: row.title ?? rows[rows.indexOf(row) - 1]?.cells.join(' '),
    });
    if (usual) return titled(usual);
    const isData = (row: RawRow, at: number): boolean =>
      isLikeItsNeighbours(row, rows.slice(Math.max(0, at - 1), at + NEIGHBOURS));
    const titles = top.filter((row, at) => !isData(row, at));
    const likeliest = maxBy(titles, ({ cells }) => this.likeness(cells.filter(isFilled))) ?? top[0];
    const firstOfData = top.find(isData);
    const isAHeader =
      likeliest.number < (firstOfData?.number ?? Infinity) &&
      likeliest.cells.filter(isFilled).length > 1;
    const hasManyHints =
      titles.includes(likeliest) && this.hintsIn(likeliest.cells) > likeliest.cells.length / 2;
    if (!this.layout.isPreviewed || !firstOfData || isAHeader || hasManyHints)
      return titled(likeliest);

    const data = [firstOfData.cells, ...under(firstOfData)];
    const cells = range(Math.max(...data.map(({ length }) => length))).map(() => '');
    return this.headerAt({ cells, number: firstOfData.number - 1 }, data);
  }

  /** Returns the reason why the header is unusable, if it is. */
  faultOf({ cells, row, indexes, rivals }: Header<Role>): DataError | undefined {
    const missing = this.missing(role => indexes[role] !== undefined);
    const misnamed = missing.find(role => this.named[role]);
    if (misnamed) {
      const message = t`There is no column ${quoted(this.named[misnamed]!)}. Spell it as the table's header does.`;
      return new DataError('data/missing-column', message, row);
    }
    if (missing.length > 0) {
      const usual = missing.map(role => `"${this.layout.columns[role].names[0][0]}"`);
      const message = t`No column was found for the ${listOf(missing)}, usually called ${listOf(usual)}. If the header has another name, give it after the file's name: ${`columns { ${missing.map(role => `${role} "…"`).join(' ')} }`}`;
      return new DataError('data/missing-column', message, row);
    }
    const [[role, columns] = []] = rivals;
    if (!role || !columns || this.layout.isPreviewed) return undefined;
    const headers = columns.map(index => quoted(cells[index]));
    const remedy =
      new Set(headers.map(headerKey)).size > 1
        ? t`Say which after the file's name: ${`columns { ${role} ${headers[0]} }`}`
        : t`Rename all but one.`;
    return new DataError(
      'data/ambiguous-column',
      t`Columns ${listOf(headers)} could each be the ${role}. ${remedy}`,
      row,
    );
  }

  private headerAt({ cells, number: row, spans }: RawRow, sample: string[][]): Header<Role> {
    const header: Header<Role> = {
      row,
      cells,
      spans,
      sample,
      indexes: {},
      sightings: [],
      rivals: new Map(),
    };
    const values = memoize((column: number) => valuesUnder(column, sample));
    const doubted: Sighting[] = [];
    for (const role of this.roles) {
      const [column, ...others] = this.usualFor(role, cells);
      if (column === undefined) continue;
      if (others.length > 0) header.rivals.set(role, [column, ...others]);
      if (this.isContradicted(role, values(column)))
        doubted.push({ role, column, weight: WEIGHT_OF_A_CONTRADICTED_NAME, isHinted: true });
      else header.indexes[role] = column;
    }

    const taken = new Set([...Object.values(header.indexes), ...this.namedColumns(cells)]);
    const free = range(cells.length).filter(column => !taken.has(column));
    const sightings = this.soughtBeside(header.indexes).flatMap(role =>
      free.flatMap(column => {
        const found = weightOf(this.layout.columns[role].clue!, cells[column], values(column));
        return found && (found.isHinted || this.layout.isPreviewed)
          ? { role, column, ...found }
          : [];
      }),
    );
    for (const sighting of [...sightings, ...doubted].sort((a, b) => b.weight - a.weight)) {
      const role = sighting.role as Role;
      if (
        header.indexes[role] !== undefined ||
        header.sightings.some(({ column }) => column === sighting.column)
      )
        continue;
      header.indexes[role] = sighting.column;
      if (!doubted.includes(sighting)) header.sightings.push(sighting);
    }
    return header;
  }

  private isContradicted(role: Role, values: string[]): boolean {
    const { clue } = this.layout.columns[role];
    if (!this.layout.isPreviewed || !clue || this.named[role] || values.length === 0) return false;
    return clue.holds(values) < LEAST_OF_A_USUAL_COLUMN;
  }

  private soughtBeside(indexes: Header<Role>['indexes']): Role[] {
    const { columns, oneOf = [], sought = [] } = this.layout;
    const isAbsent = (role: Role): boolean => indexes[role] === undefined;
    const wanted = [...sought, ...oneOf.filter(group => group.every(isAbsent)).flat()];
    return this.roles.filter(role => {
      const isWanted = !columns[role].optional || wanted.includes(role);
      return isWanted && isAbsent(role) && columns[role].clue && this.named[role] === undefined;
    });
  }

  private hintsIn(cells: string[]): number {
    return cells.filter(cell => cell.length < LONGEST_HINTING_HEADER && this.hasAHint(cell)).length;
  }

  private missing(has: (role: Role) => boolean): Role[] {
    const { columns, oneOf = [] } = this.layout;
    const needed = this.roles.filter(role => !columns[role].optional || this.named[role]);
    return unique([
      ...needed.filter(role => !has(role)),
      ...oneOf.filter(group => !group.some(has)).map(([first]) => first),
    ]);
  }

  private namedColumns(cells: string[]): number[] {
    return Object.values(this.named).flatMap(name => (name ? this.columnsCalled(name, cells) : []));
  }

  private columnsCalled(name: string, cells: string[]): number[] {
    const isAt = (column: number): boolean =>
      /^#\d+$/.test(name)
        ? name === `#${column + 1}`
        : this.keyOf(cells[column]) === headerKey(name);
    return range(cells.length).filter(isAt);
  }

  private usualFor(role: Role, cells: string[]): number[] {
    const given = this.named[role];
    if (given !== undefined) return given === '' ? [] : this.columnsCalled(given, cells);
    const taken = this.namedColumns(cells);
    const keys = cells.map((cell, column) => (taken.includes(column) ? '' : this.keyOf(cell)));
    for (const names of this.layout.columns[role].names) {
      const tier = names.map(usualKey);
      const found = range(keys.length).filter(column => tier.includes(keys[column]));
      if (found.length > 0) return found;
    }
    return [];
  }
}

/**
 * Whether a row looks like data: some cell has digits, in the same format as that column of a
 * nearby row. A cell such as "Sala 2" does not count, since it may be a header.
 */
function isLikeItsNeighbours({ cells }: RawRow, around: RawRow[]): boolean {
  const next = around.map(row => row.cells).filter(other => other !== cells);
  return cells.some((cell, column) => {
    const outline = outlineOf(cell);
    return (
      outline.includes('9') &&
      !/^\D+\d$/.test(cell) &&
      next.some(other => outlineOf(other[column] ?? '') === outline)
    );
  });
}
