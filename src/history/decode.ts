const CHUNK_BYTES = 1 << 20;

/** Text from bytes: UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252, as Brazilian Excel saves it. */
export function decodeText(bytes: Uint8Array): string {
  return [...decodeInChunks(bytes)].join('');
}

export function decodeInChunks(bytes: Uint8Array): Iterable<string> {
  return chunksOf(
    bytes,
    new TextDecoder(utf16Order(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252')),
  );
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
