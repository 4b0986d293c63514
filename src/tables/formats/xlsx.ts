// Streams the rows of an .xlsx. Spreadsheet libraries hold every cell in memory at once, and a
// campus's history is too large for that.
import { t } from '@vscode/l10n';
import { MOST_ROWS, tooLarge } from '../size-limits.js';
import { withMerges, type Merge } from '../merges.js';
import {
  MOST_COLUMNS,
  NO_STORED_VALUE,
  notATable,
  numberText,
  type RowVisitor,
  type Sheet,
} from '../rows.js';
import { elementsIn, readXml, scanFor, type Attributes } from './xml.js';
import { damaged, type ZipEntry } from './zip.js';

const MOST_STRINGS = 10_000_000;

type Entries = Map<string, ZipEntry>;

interface Relation {
  id?: string;
  type: string;
  path: string;
}

interface Book {
  strings: string[];
  /**
   * Whether the file asks for recalculation on opening. Programs that cannot evaluate formulas do
   * that, and store 0 for each formula.
   */
  isUncalculated: boolean;
}

export function xlsxSheets(entries: Entries): Sheet[] {
  const main =
    relationsOf(entries, '').find(({ type }) => type === 'officeDocument')?.path ??
    'xl/workbook.xml';
  // An .xlsb is the same kind of ZIP package, but its parts are not XML.
  if (!entries.has(main) || main.endsWith('.bin')) throw notATable();
  const sheets = elementsIn(entries.get(main), 'sheet');

  const relations = relationsOf(entries, main);
  const stringsPath = relations.find(({ type }) => type === 'sharedStrings')?.path;
  let book: Book | undefined;
  const openBook = (): Book => ({
    strings: stringsPath && entries.has(stringsPath) ? readStrings(entries.get(stringsPath)!) : [],
    isUncalculated: elementsIn(entries.get(main), 'calcPr').some(own => isOn(own.fullCalcOnLoad)),
  });
  const isFrom1904 = elementsIn(entries.get(main), 'workbookPr').some(own => isOn(own.date1904));
  return sheets.map(attributes => {
    const relation = relations.find(({ id }) => id === attributes.id);
    const entry = relation && entries.get(relation.path);
    let merges: Merge[] | undefined;
    return {
      name: attributes.name ?? '',
      isHidden: (attributes.state ?? 'visible') !== 'visible',
      isFrom1904,
      read: visit => {
        book ??= openBook();
        merges ??= mergesIn(entry);
        readRows(entry, book, withMerges(merges, visit));
      },
    };
  });
}

function isOn(attribute?: string): boolean {
  return attribute === '1' || attribute === 'true';
}

/** Returns the relationships of a part. An empty path means the package itself. */
function relationsOf(entries: Entries, path: string): Relation[] {
  const listing = entries.get(path.replace(/[^/]*$/, name => `_rels/${name}.rels`));
  return (listing ? elementsIn(listing, 'Relationship') : [])
    .filter(({ TargetMode }) => TargetMode !== 'External')
    .map(({ Id, Type = '', Target = '' }) => {
      const escaped = new URL(Target, `file:///${path}`).pathname.slice(1).toLowerCase();
      return {
        id: Id,
        type: Type.split('/').at(-1)!,
        path: entries.has(escaped) ? escaped : decodeURIComponent(escaped).toLowerCase(),
      };
    });
}

/** Returns a sheet's merged cells. They are listed after the rows, so they need a separate pass. */
function mergesIn(entry: ZipEntry | undefined): Merge[] {
  const merges: Merge[] = [];
  scanFor(entry, 'mergeCell', ({ ref = '' }) => {
    const [from, to = from] = ref.toUpperCase().replaceAll('$', '').split(':');
    const [firstRow, lastRow] = [from, to].map(cell => Number(cell.replace(/^[A-Z]+/, '')));
    merges.push({ first: columnOf(from), last: columnOf(to), firstRow, lastRow });
    if (merges.length > MOST_ROWS)
      throw tooLarge(t`The sheet has more than ${MOST_ROWS} merged cells.`);
  });
  return merges;
}

/** Gathers the text of one cell or shared string, leaving out formulas and phonetic guides. */
class TextCollector {
  /** The texts of `<v>` and `<t>`. Each is undefined if its element is absent. */
  value?: string;
  inline?: string;
  hasFormula = false;
  private within?: 'value' | 'inline';
  private isInGuide = false;

  clear(): void {
    this.value = undefined;
    this.inline = undefined;
    this.hasFormula = false;
  }

  open(name: string): void {
    if (name === 'f') this.hasFormula = true;
    else if (name === 'rPh') this.isInGuide = true;
    else if (name === 'v') this.start('value');
    else if (name === 't' && !this.isInGuide) this.start('inline');
  }

  close(name: string): void {
    if (name === 'rPh') this.isInGuide = false;
    this.within = undefined;
  }

  add(text: string): void {
    if (this.within) this[this.within] += text;
  }

  private start(part: 'value' | 'inline'): void {
    this.within = part;
    this[part] ??= '';
  }
}

function unescaped(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

function readStrings(entry: ZipEntry): string[] {
  const strings: string[] = [];
  const collector = new TextCollector();
  readXml(entry, {
    open: name => collector.open(name),
    text: text => collector.add(text),
    close: name => {
      collector.close(name);
      if (name !== 'si') return;
      strings.push(unescaped(collector.inline ?? ''));
      collector.clear();
      if (strings.length > MOST_STRINGS)
        throw tooLarge(t`The workbook has more than ${MOST_STRINGS} different texts.`);
    },
  });
  return strings;
}

function readRows(entry: ZipEntry | undefined, book: Book, visit: RowVisitor): void {
  const collector = new TextCollector();
  let cells: string[] = [];
  let number = 0;
  let type = '';
  const startCell = ({ r: reference, t: kind = 'n' }: Attributes): void => {
    type = kind;
    collector.clear();
    // Empty cells are left out of the file.
    const column = reference ? columnOf(reference) : 0;
    while (cells.length < column) cells.push('');
  };
  readXml(entry, {
    open: (name, attributes) => {
      if (name === 'row') [cells, number] = [[], Number(attributes.r ?? number + 1)];
      else if (name === 'c') startCell(attributes);
      else collector.open(name);
    },
    text: text => collector.add(text),
    close: name => {
      collector.close(name);
      if (name === 'c') cells.push(cellText(collector, type, book));
      return name === 'row' ? visit({ cells, number }) : name !== 'sheetData';
    },
  });
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + reference.charCodeAt(at) - 64;
  if (column > MOST_COLUMNS) throw damaged();
  return column - 1;
}

function cellText({ value, inline, hasFormula }: TextCollector, type: string, book: Book): string {
  if (inline !== undefined && (type === 'inlineStr' || !value)) return unescaped(inline);
  // Only a formula of type text can have an empty result.
  const isStored = type === 'str' ? value !== undefined : Boolean(value);
  if (hasFormula && (!isStored || (book.isUncalculated && value === '0'))) return NO_STORED_VALUE;
  if (!value) return '';
  if (type === 's') return book.strings[Number(value)] ?? '#REF!';
  return type === 'n' ? numberText(value) : unescaped(value);
}
