// Reads an offer's file with the columns and filters that the user chose, now or in an earlier
// term.
import { columnName, headerKey, type Header } from '../../tables/header.js';
import type { Source } from '../../tables/source.js';
import { Ledger } from '../../importing/review/ledger.js';
import { IGNORED } from '../../importing/review/preview.js';
import { Questions, type Answers } from '../../importing/review/questions.js';
import { columnNamed, type Where } from '../../importing/sheet/filters.js';
import { findOffer, readSheet, type OfferSheet } from '../../importing/sheet/sheet.js';
import { DataError, type DataProblem } from '../../tables/problem.js';
import { groupBy } from '../../model/common/collections.js';
import type { ImportOptions } from './job.js';

export interface SheetReading {
  ledger: Ledger;
  /** Absent if the sheet could not be read, in which case `problem` says why. */
  sheet?: OfferSheet;
  problem?: DataProblem;
  /** May be present even if the sheet could not be read. */
  header?: Header<string>;
  where: Where;
  /** The columns and filters that were used, as answers to keep for the next import. */
  choices: Partial<Answers>;
}

const BETWEEN_VALUES = ' | ';

/** Returns the answers whose keys start with `word` and a dot, with that prefix removed. */
function answersWithPrefix(word: string, answers: Answers): [string, string][] {
  return Object.entries(answers)
    .filter(([key]) => key.startsWith(`${word}.`))
    .map(([key, value]) => [key.slice(word.length + 1), value]);
}

export function readOffer(bytes: Uint8Array, options: ImportOptions, kept: Answers): SheetReading {
  const given = options.answers ?? {};
  const newLedger = (): Ledger => new Ledger(new Questions(given, kept, options.areProposalsShown));
  const ownColumns = { ...options.columns, ...columnsIn(given) };
  const ownWhere = [
    ...(options.where ?? []),
    ...answersWithPrefix('where', given).filter(([, value]) => value !== ''),
  ];
  const source = { bytes, sheet: options.sheet, columns: ownColumns };
  const attempt = (columns: Answers, where: Where): SheetReading =>
    readWith({ ...source, columns }, where, newLedger());
  if (answersWithPrefix('column', kept).length + answersWithPrefix('where', kept).length === 0)
    return attempt(ownColumns, ownWhere);

  // The kept answers may be about another department's sheet, so check that their columns exist.
  const found = findOffer(source, newLedger());
  const cells = 'header' in found ? (found.header?.cells ?? []) : [];
  const isThere = (name: string): boolean =>
    cells.some((cell, at) => headerKey(cell) === headerKey(name) || name === columnName(cells, at));
  const keptColumns = answersWithPrefix('column', kept).filter(
    ([, name]) => name === '' || (isThere(name) && !Object.values(ownColumns).includes(name)),
  );
  const columns = { ...Object.fromEntries(keptColumns), ...ownColumns };
  const hasOwnFilter = ownWhere.length + answersWithPrefix('where', given).length > 0;
  const keptWhere = answersWithPrefix('where', kept)
    .filter(([name]) => !hasOwnFilter && isThere(name))
    .flatMap(([name, values]) =>
      values.split(BETWEEN_VALUES).map((value): Where[number] => [name, value]),
    );
  const filtered = attempt(columns, [...ownWhere, ...keptWhere]);
  const reading =
    keptWhere.length > 0 && filtered.sheet?.rows.length === 0
      ? attempt(columns, ownWhere)
      : filtered;
  const replaced = answersWithPrefix('where', kept).filter(
    ([name]) => hasOwnFilter && isThere(name),
  );
  return {
    ...reading,
    choices: {
      ...Object.fromEntries(replaced.map(([name]) => [`where.${name}`, undefined])),
      ...reading.choices,
    },
  };
}

/**
 * Returns the column of each role. The preview's answers map a column to a role, while flags map a
 * role to a column.
 */
function columnsIn(answers: Answers): Answers {
  const byMeaning = answersWithPrefix('meaning', answers).map(([name, role]): [string, string] => [
    role === IGNORED ? `${IGNORED} ${name}` : role,
    name,
  ]);
  return Object.fromEntries([...answersWithPrefix('column', answers), ...byMeaning]);
}

function readWith(
  source: Source & { columns: Answers },
  where: Where,
  ledger: Ledger,
): SheetReading {
  const found = findOffer(source, ledger);
  const columns = Object.fromEntries(
    Object.entries(source.columns).map(([role, name]) => [`column.${role}`, name]),
  );
  try {
    const sheet = readSheet(source, found, where, ledger);
    const choices = { ...columns, ...lastingFilters(where, sheet.header) };
    const isNamed = source.sheet !== undefined && !/\d/.test(source.sheet);
    return {
      ledger,
      sheet,
      header: sheet.header,
      where,
      choices: isNamed ? { ...choices, sheet: source.sheet } : choices,
    };
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return {
      ledger,
      problem: error.toProblem(),
      header: 'header' in found ? found.header : undefined,
      where,
      choices: {},
    };
  }
}

/** Returns the filters worth keeping. A filter by term would match nothing in next term's sheet. */
function lastingFilters(where: Where, header?: Header<string>): Answers {
  const ofTheTerm = [header?.indexes.term, header?.indexes.year];
  const lasting = where.filter(([column]) => !ofTheTerm.includes(columnNamed(header!, column)));
  const byColumn = groupBy(lasting, ([column]) =>
    columnName(header!.cells, columnNamed(header!, column)),
  );
  return Object.fromEntries(
    [...byColumn].map(([name, own]) => [
      `where.${name}`,
      own.map(([, value]) => value).join(BETWEEN_VALUES),
    ]),
  );
}
