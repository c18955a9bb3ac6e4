/** Each read of a browser's file is a round trip to another process, so reads are large. */
export const BLOCK_BYTES = 1 << 21;

export async function bytesOf(file: Blob, start: number, end: number): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(start, end).arrayBuffer());
}

/** A file's bytes, `size` at a time. The next block is fetched while the caller works on one. */
export async function* blocksOf(
  file: Blob,
  size: number,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const fetchFrom = (start: number) => {
    const block = bytesOf(file, start, start + size);
    // A caller that stops early never awaits the last fetch.
    block.catch(() => {});
    return block;
  };
  let next = fetchFrom(0);
  for (let start = 0; start < file.size; start += size) {
    const block = await next;
    signal?.throwIfAborted();
    if (start + size < file.size) next = fetchFrom(start + size);
    yield block;
  }
}

/** The same in small pieces, each with the share of the file that is read once it is. A piece ends with the byte `last` where it can. */
export async function* piecesOf(
  file: Blob,
  size: number,
  signal?: AbortSignal,
  last?: number,
): AsyncGenerator<{ bytes: Uint8Array; fraction: number }> {
  let done = 0;
  for await (const block of blocksOf(file, BLOCK_BYTES, signal)) {
    for (let start = 0; start < block.length; ) {
      signal?.throwIfAborted();
      let bytes = block.subarray(start, start + size);
      if (last !== undefined && start + size < block.length)
        bytes = bytes.subarray(0, bytes.lastIndexOf(last) + 1 || size);
      start += bytes.length;
      done += bytes.length;
      yield { bytes, fraction: done / file.size };
    }
  }
}
