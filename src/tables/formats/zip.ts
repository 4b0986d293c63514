// A minimal ZIP reader that streams one entry. The libraries either inflate an entry whole, or find
// its end by a signature that the data may also contain.
import { t } from '@vscode/l10n';
import { Inflate } from 'fflate';
import { DataError } from '../problem.js';

export interface ZipEntry {
  /** The declared unpacked size, which `read` refuses to exceed. */
  size: number;
  /** Streams the unpacked bytes. `onChunk` returns false to stop. */
  read(onChunk: (bytes: Uint8Array) => boolean): void;
}

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;
const CHUNK_BYTES = 16_384;

export function damaged(): DataError {
  return new DataError(
    'data/damaged',
    t`The workbook is damaged or incomplete. Download or save it again.`,
  );
}

export function orDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof DataError ? error : damaged();
  }
}

/** Returns the archive's entries, by their names in lower case. */
export function zipEntries(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [u16, u32] = [
    (at: number) => view.getUint16(at, true),
    (at: number) => view.getUint32(at, true),
  ];
  let end = bytes.length - 22;
  while (u32(end) !== END_OF_DIRECTORY) if (--end < bytes.length - 70_000) throw damaged();
  const directory = u32(end + 16) === SEE_ZIP64 ? u32(u32(end - 12) + 48) : u32(end + 16);

  const entries = new Map<string, ZipEntry>();
  for (
    let at = directory;
    u32(at) === DIRECTORY_ENTRY;
    at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)
  ) {
    const nameEnd = at + 46 + u16(at + 28);
    let extra = nameEnd;
    while (extra < nameEnd + u16(at + 30) && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    let wide = extra - 4;
    const [size, packedSize, header] = [24, 20, 42].map(field =>
      u32(at + field) === SEE_ZIP64
        ? Number(view.getBigUint64((wide += 8), true))
        : u32(at + field),
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const [packed, isStored] = [bytes.subarray(start, start + packedSize), u16(at + 10) === STORED];
    const name = new TextDecoder()
      .decode(bytes.subarray(at + 46, nameEnd))
      .replaceAll('\\', '/')
      .toLowerCase();
    entries.set(name, { size, read: onChunk => unpack(packed, isStored, size, onChunk) });
  }
  return entries;
}

function unpack(
  packed: Uint8Array,
  isStored: boolean,
  size: number,
  onChunk: (bytes: Uint8Array) => boolean,
): void {
  let [unpacked, isWanted] = [0, true];
  const take = (chunk: Uint8Array): void => {
    if ((unpacked += chunk.length) > size) throw damaged();
    isWanted &&= onChunk(chunk);
  };
  const inflate = new Inflate(take);
  for (let at = 0; at < packed.length && isWanted; at += CHUNK_BYTES) {
    const chunk = packed.subarray(at, at + CHUNK_BYTES);
    if (isStored) take(chunk);
    else inflate.push(chunk, at + CHUNK_BYTES >= packed.length);
  }
  if (isWanted && unpacked < size) throw damaged();
}
