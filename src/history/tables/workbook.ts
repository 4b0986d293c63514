// Streams the rows of an .xlsx. The spreadsheet libraries hold every cell at once, which a campus's history does not fit.
import { t } from '@vscode/l10n';
import { SaxesParser } from 'saxes';
import { sum } from '../../model/collections.js';
import { MOST_ROW_CHARACTERS, MOST_UNPACKED_BYTES, sizeMustBeWithin, tooLarge } from '../limits.js';
import { DataError } from '../problem.js';
import { notATable, type RowVisitor } from './csv.js';
import { damaged, zipEntries, type ZipEntry } from './zip.js';

export interface Sheet {
  name: string;
  read(visit: RowVisitor): void;
}

interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  /** Returning false stops the reading. */
  close?(name: string): boolean | void;
}

const MOST_COLUMNS = 16_384;
const MOST_STRINGS = 10_000_000;

export function isWorkbook(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
}

export function sheetsOf(bytes: Uint8Array): Sheet[] {
  const entries = orDamaged(() => zipEntries(bytes));
  sizeMustBeWithin(
    sum([...entries.values()].map(entry => entry.size)),
    MOST_UNPACKED_BYTES,
    t`The workbook unpacks to`,
  );
  if (!entries.has('xl/workbook.xml')) throw notATable();
  const elements = (path: string, wanted: string): Record<string, string>[] => {
    const found: Record<string, string>[] = [];
    readXml(entries.get(path), {
      open: (name, attributes) => name === wanted && found.push(attributes),
    });
    return found;
  };
  const relations = elements('xl/_rels/workbook.xml.rels', 'Relationship');
  const entryFor = ({ Target = '' }: Record<string, string> = {}): ZipEntry | undefined =>
    entries.get((Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`).toLowerCase());
  const stringsEntry = entryFor(relations.find(({ Type }) => Type?.endsWith('/sharedStrings')));
  let strings: string[] | undefined;
  return elements('xl/workbook.xml', 'sheet').map(attributes => {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
    return {
      name: attributes.name ?? '',
      read: visit =>
        readRows(
          entryFor(relations.find(({ Id }) => Id === id)),
          (strings ??= stringsEntry ? readStrings(stringsEntry) : []),
          visit,
        ),
    };
  });
}

function orDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof DataError ? error : damaged();
  }
}

function readXml(entry: ZipEntry | undefined, visitor: XmlVisitor): void {
  const [parser, decoder] = [
    new SaxesParser({ position: false, xmlns: false } as const),
    new TextDecoder(),
  ];
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let [isWanted, sinceLastTag] = [true, 0];
  parser.on('opentag', tag => visitor.open?.(local(tag.name), tag.attributes));
  parser.on('text', text => visitor.text?.(text));
  parser.on('cdata', text => visitor.text?.(text));
  parser.on('closetag', tag => {
    sinceLastTag = 0;
    isWanted &&= visitor.close?.(local(tag.name)) !== false;
  });
  orDamaged(() =>
    entry!.read(chunk => {
      if (sinceLastTag > MOST_ROW_CHARACTERS)
        throw tooLarge(t`A cell has more than ${MOST_ROW_CHARACTERS} characters.`);
      sinceLastTag += chunk.length;
      parser.write(decoder.decode(chunk, { stream: true }));
      return isWanted;
    }),
  );
}

/** Gathers the text of values, leaving out formulas and phonetic guides. */
class TextCollector {
  private text = '';
  private isInValue = false;
  private isInGuide = false;

  mark(name: string, isOpen: boolean): void {
    if (name === 'rPh') this.isInGuide = isOpen;
    else if (name === 't' || name === 'v') this.isInValue = isOpen;
  }

  add(text: string): void {
    if (this.isInValue && !this.isInGuide) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text.includes('_x')
      ? text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) =>
          String.fromCharCode(parseInt(code, 16)),
        )
      : text;
  }
}

function readStrings(entry: ZipEntry): string[] {
  const [strings, collector] = [[] as string[], new TextCollector()];
  readXml(entry, {
    open: name => collector.mark(name, true),
    text: text => collector.add(text),
    close: name => {
      collector.mark(name, false);
      if (name === 'si' && strings.push(collector.take()) > MOST_STRINGS)
        throw tooLarge(t`The workbook has more than ${MOST_STRINGS} different texts.`);
    },
  });
  return strings;
}

function readRows(entry: ZipEntry | undefined, strings: string[], visit: RowVisitor): void {
  const collector = new TextCollector();
  let [cells, row, type] = [[] as string[], 0, ''];
  readXml(entry, {
    open: (name, attributes) => {
      if (name === 'row') [cells, row] = [[], Number(attributes.r ?? row + 1)];
      else if (name !== 'c') collector.mark(name, true);
      else {
        type = attributes.t ?? 'n';
        // Empty cells are left out of the file.
        for (const column = attributes.r ? columnOf(attributes.r) : 0; cells.length < column;)
          cells.push('');
      }
    },
    text: text => collector.add(text),
    close: name => {
      if (name === 'row') return visit(cells, row);
      if (name === 'c') cells.push(cellText(collector.take(), type, strings));
      else collector.mark(name, false);
      return true;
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

function cellText(value: string, type: string, strings: string[]): string {
  if (type === 's' && value !== '') return strings[Number(value)] ?? '#REF!';
  if (type !== 'n' || !/[.eE]|\d{16}/.test(value)) return value;
  // A spreadsheet keeps 15 digits: 2016.1999999999998 is 2016.2, and a longer id has lost its end.
  const number = Number(value);
  return Math.abs(number) < 1e15 ? String(Number(number.toPrecision(15))) : number.toExponential();
}
