// Streams the rows of LibreOffice's .ods, which has all its sheets in one ZIP entry.
import { t } from '@vscode/l10n';
import { clockText } from '../../model/time/week.js';
import { MOST_ROW_CHARACTERS, tooLarge } from '../size-limits.js';
import { Merges } from '../merges.js';
import {
  cellTooLong,
  MOST_COLUMNS,
  NO_STORED_VALUE,
  notATable,
  numberText,
  type RowVisitor,
  type Sheet,
} from '../rows.js';
import { elementsIn, readXml, scanFor, type Attributes } from './xml.js';
import { damaged, type ZipEntry } from './zip.js';

/** A limit is needed because a few bytes can repeat a row or a cell millions of times. */
const MOST_CELLS = 100_000_000;

export function odsSheets(entries: Map<string, ZipEntry>): Sheet[] {
  const manifest = entries.get('meta-inf/manifest.xml');
  if (manifest && elementsIn(manifest, 'encryption-data').length > 0) throw notATable();
  const content = entries.get('content.xml')!;
  const hiddenStyles = hiddenStylesIn(content);
  const sheets: Sheet[] = [];
  scanFor(content, 'table', (attributes, offset) => {
    const name = attributes.name;
    if (name === undefined) return;
    sheets.push({
      name,
      isHidden: hiddenStyles.has(attributes['style-name']),
      read: visit => readRows(content, offset, visit),
    });
  });

  return sheets;
}

function hiddenStylesIn(content: ZipEntry): Set<string | undefined> {
  const hidden = new Set<string | undefined>();
  let style = '';
  let isInBody = false;
  readXml(content, {
    open: (name, attributes) => {
      if (name === 'style') style = attributes.name ?? '';
      if (name === 'table-properties' && attributes.display === 'false') hidden.add(style);
      isInBody ||= name === 'body';
    },
    close: () => !isInBody,
  });
  return hidden;
}

function countIn(attributes: Attributes, name: string): number {
  const count = Number(attributes[name] ?? 1);
  if (!Number.isInteger(count) || count < 1) throw damaged();
  return count;
}

/** The paragraphs of one cell. */
class CellText {
  private shown?: string;
  private isInParagraph = false;
  /** The nesting depth inside a comment or a drawing, whose text is not the cell's. */
  private asideDepth = 0;

  constructor(readonly attributes: Attributes) {}

  get isInAside(): boolean {
    return this.asideDepth > 0;
  }

  open(name: string, attributes: Attributes): void {
    if (this.isInAside || (!this.isInParagraph && name !== 'p' && name !== 'h')) {
      this.asideDepth++;
    } else if (!this.isInParagraph) {
      this.isInParagraph = true;
      this.shown = this.shown === undefined ? '' : `${this.shown}\n`;
    } else if (name === 's') {
      this.add(' '.repeat(Math.min(countIn(attributes, 'c'), MOST_ROW_CHARACTERS)));
    } else if (name === 'tab' || name === 'line-break') {
      this.add(name === 'tab' ? '\t' : '\n');
    }
  }

  close(name: string): void {
    if (this.isInAside) this.asideDepth--;
    else if (name === 'p' || name === 'h') this.isInParagraph = false;
  }

  add(text: string): void {
    if (!this.isInParagraph) return;
    this.shown += text;
    if (this.shown!.length > MOST_ROW_CHARACTERS) throw cellTooLong();
  }

  get value(): string {
    const { attributes, shown } = this;
    const hasFormula = attributes.formula !== undefined;
    // A formula that failed is stored as 0 or as an empty text, and shown as its error.
    if (hasFormula && shown?.startsWith('#')) return shown;
    if (hasFormula && /^Erro?:\d/.test(shown ?? '')) return '#ERROR!';
    const text = storedValue(attributes) ?? shown ?? attributes['string-value'];
    return text ?? (hasFormula ? NO_STORED_VALUE : '');
  }
}

/**
 * Returns a cell's stored value, since the display format of a number, date or time may hide part
 * of it.
 */
function storedValue(attributes: Attributes): string | undefined {
  const number = attributes.value;
  if (number !== undefined) return numberText(number);
  const [, hours, minutes, seconds = 0] =
    /^PT(\d+)H(\d+)M(?:([\d.]+)S)?/.exec(attributes['time-value'] ?? '') ?? [];
  // Round to the minute: a sum of hours may be stored as 09:59:59.99, and shown as 10:00.
  const whole = Math.round(Number(hours) * 60 + Number(minutes) + Number(seconds) / 60);
  if (hours) return clockText(whole);
  return attributes['date-value'] ?? attributes['boolean-value'];
}

function readRows(content: ZipEntry, offset: number, visit: RowVisitor): void {
  const merges = new Merges();
  let cells: string[] = [];
  let cell: CellText | undefined;
  let [number, copies, column, cellsRead] = [1, 1, 0, 0];

  const endCell = ({ attributes, value }: CellText): void => {
    const repeats = countIn(attributes, 'number-columns-repeated');
    const width = countIn(attributes, 'number-columns-spanned');
    const height = countIn(attributes, 'number-rows-spanned');
    if (width * height > 1)
      merges.add({
        first: column,
        last: column + width - 1,
        firstRow: number,
        lastRow: number + height - 1,
      });
    // The empty cells and rows that pad a sheet to its full size are only counted.
    if (value !== '') {
      if (column + repeats > MOST_COLUMNS) throw damaged();
      while (cells.length < column) cells.push('');
      while (cells.length < column + repeats) cells.push(value);
    }
    column += repeats;
  };

  const endRow = (): boolean => {
    const first = number;
    number += copies;
    for (let row = first; row < number && cells.length > 0; row++) {
      cellsRead += cells.length;
      if (cellsRead > MOST_CELLS) throw tooLarge(t`The sheet has more than ${MOST_CELLS} cells.`);
      if (visit(merges.fill([...cells], row)) === false) return false;
    }
    return true;
  };

  readXml(
    content,
    {
      open: (name, attributes) => {
        if (cell) cell.open(name, attributes);
        else if (name.endsWith('table-cell')) cell = new CellText(attributes);
        else if (name === 'table-row')
          [cells, column, copies] = [[], 0, countIn(attributes, 'number-rows-repeated')];
      },
      text: text => cell?.add(text),
      close: name => {
        if (!cell) return name === 'table-row' ? endRow() : name !== 'table';
        if (cell.isInAside || !name.endsWith('table-cell')) return cell.close(name);
        endCell(cell);
        cell = undefined;
      },
    },
    offset,
  );
}
