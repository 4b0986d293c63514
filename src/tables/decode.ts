// Decodes bytes as UTF-8 or UTF-16, with or without a byte-order mark, and otherwise as
// Windows-1252, which Brazilian Excel saves.
import { getOrCreate } from '../model/common/collections.js';

const CHUNK_BYTES = 1 << 20;

interface Encoding {
  name: string;
  /**
   * For a file that mixes UTF-8 with another encoding: matches the garbage that the minority
   * encoding decodes to.
   */
  garbling?: RegExp;
}

const LETTERS = 'áâãçéêíóôõúÁÂÃÇÉÊÍÓÕÚºª';
/**
 * Letters whose UTF-8 bytes do not occur by chance in Windows-1252 text. The bytes of "à" or "Ô"
 * can, as in "MANHÃ" before a no-break space or a curly quotation mark.
 */
const ACCENTED = new RegExp(`[${LETTERS}]`);
const ACCENTED_MISREAD = new RegExp(
  [...LETTERS].map(letter => asWindows1252(Buffer.from(letter))).join('|'),
);
const UTF8_SEQUENCES =
  /((?:[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3})+)/;

const encodings = new WeakMap<Uint8Array, Encoding>();

/**
 * Decodes a whole file. If it mixes two encodings, each part is decoded in its own, so that saving
 * the text loses nothing.
 */
export function decodeText(bytes: Uint8Array): string {
  if (!encodingOf(bytes).garbling) return [...decodeInChunks(bytes)].join('');
  const parts = Buffer.from(bytes).toString('latin1').split(UTF8_SEQUENCES);
  return parts
    .map(part => Buffer.from(part, 'latin1'))
    .map((part, index) => (index % 2 === 1 ? part.toString() : asWindows1252(part)))
    .join('')
    .replace(/^\uFEFF/, '');
}

/** Decodes a file in chunks, all in the file's majority encoding. */
export function decodeInChunks(bytes: Uint8Array): Iterable<string> {
  return chunksOf(bytes, new TextDecoder(encodingOf(bytes).name));
}

export function encodingOf(bytes: Uint8Array): Encoding {
  return getOrCreate(encodings, bytes, () => {
    const name = utf16Order(bytes) ?? (isUtf8(bytes) ? 'utf-8' : declaredByAPage(bytes));
    return name ? { name } : likeliestEncoding(bytes);
  });
}

/**
 * Returns the encoding that an HTML or XML file declares, unless that is UTF or Windows-1252. Those
 * can be detected from the bytes, and pages often declare them wrongly.
 */
function declaredByAPage(bytes: Uint8Array): string | undefined {
  const start = asWindows1252(bytes.subarray(0, 4096));
  const [, label] = /^\s*<[^]*?\b(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(start) ?? [];
  try {
    const { encoding } = new TextDecoder(label);
    return /^utf|1252/.test(encoding) ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function likeliestEncoding(bytes: Uint8Array): Encoding {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  let [good, bad, hasAccents] = [0, 0, false];
  for (const chunk of chunksOf(bytes, new TextDecoder())) {
    const foreign = chunk.replace(/\p{ASCII}+/gu, '');
    const valid = foreign.replaceAll('\uFFFD', '');
    good += valid.length;
    bad += foreign.length - valid.length;
    hasAccents ||= ACCENTED.test(valid);
  }
  if (hasMark || good > bad || (good === bad && hasAccents))
    return { name: 'utf-8', garbling: /\uFFFD/ };
  return { name: 'windows-1252', garbling: hasAccents ? ACCENTED_MISREAD : undefined };
}

function asWindows1252(bytes: Uint8Array): string {
  return [...chunksOf(bytes, new TextDecoder('windows-1252'))].join('');
}

function* chunksOf(bytes: Uint8Array, decoder: TextDecoder): Generator<string> {
  // Without `stream`, Node 20 also reads Windows-1252 as Latin-1 and loses curly quotes and dashes.
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    yield decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
  yield decoder.decode();
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    const chunks = chunksOf(bytes, new TextDecoder('utf-8', { fatal: true }));
    while (!chunks.next().done);
    return true;
  } catch {
    return false;
  }
}

function utf16Order([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}
