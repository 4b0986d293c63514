// Streams the XML inside a workbook.
import { SaxesParser } from 'saxes';
import { MOST_ROW_CHARACTERS } from '../size-limits.js';
import { cellTooLong } from '../rows.js';
import { orDamaged, type ZipEntry } from './zip.js';

export type Attributes = Record<string, string | undefined>;

/** Elements and attributes are named without their prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  /** Returning false stops the reading. */
  close?(name: string): boolean | void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/**
 * Streams an entry's XML to the visitor, from the byte offset `from`, where an element must start.
 */
export function readXml(entry: ZipEntry | undefined, visitor: XmlVisitor, from = 0): void {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const decoder = new TextDecoder();
  let isWanted = true;
  let sinceLastTag = 0;
  let toSkip = from;
  const onText = (text: string): void => {
    if (isWanted) visitor.text?.(text);
  };
  parser.on('opentag', tag => {
    if (isWanted) visitor.open?.(localName(tag.name), withoutPrefixes(tag.attributes));
  });
  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('closetag', tag => {
    sinceLastTag = 0;
    isWanted &&= visitor.close?.(localName(tag.name)) !== false;
  });
  parser.on('error', error => {
    if (isWanted) throw error;
  });
  orDamaged(() =>
    entry!.read(whole => {
      if (sinceLastTag > MOST_ROW_CHARACTERS) throw cellTooLong();
      const chunk = whole.subarray(toSkip);
      toSkip -= whole.length - chunk.length;
      sinceLastTag += chunk.length;
      parser.write(decoder.decode(chunk, { stream: true }));
      return isWanted;
    }),
  );
}

/** Returns the attributes of every element named `wanted`. Meant for small entries. */
export function elementsIn(entry: ZipEntry | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  readXml(entry, {
    open: (name, attributes) => name === wanted && found.push(attributes),
  });
  return found;
}

const LONGEST_TAG = 4096;

/**
 * Visits the elements named `wanted` without parsing what lies between them, which is many times
 * quicker than `readXml`.
 */
export function scanFor(
  entry: ZipEntry | undefined,
  wanted: string,
  visit: (attributes: Attributes, offset: number) => void,
): void {
  const name = Buffer.from(wanted);
  const pattern = new RegExp(
    String.raw`<(?:[\w.-]+:)?${wanted}\s(?:"[^"]*"|'[^']*'|[^<>"'])*>`,
    'g',
  );
  let [unread, offset] = [Buffer.alloc(0), 0];
  orDamaged(() =>
    entry!.read(chunk => {
      const bytes = Buffer.concat([unread, chunk]);
      let done = Math.max(0, bytes.length - LONGEST_TAG);
      // In Latin-1 each byte is one character, so string indexes are byte offsets.
      const text = bytes.includes(name) ? bytes.toString('latin1') : '';
      for (const { 0: tag, index } of text.matchAll(pattern)) {
        visit(attributesOf(bytes.toString('utf8', index, index + tag.length)), offset + index);
        done = Math.max(done, index + tag.length);
      }
      unread = bytes.subarray(done);
      offset += done;
      return true;
    }),
  );
}

function attributesOf(tag: string): Attributes {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  let found: Attributes = {};
  parser.on('opentag', ({ attributes }) => (found = attributes));
  parser.write(tag);
  return withoutPrefixes(found);
}

function withoutPrefixes(attributes: Attributes): Attributes {
  for (const name in attributes) {
    if (name.includes(':')) attributes[localName(name)] ??= attributes[name];
  }
  return attributes;
}
