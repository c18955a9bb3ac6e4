const SLICE_BYTES = 2 ** 22;

/** How long a fit took differs each time that the same work is done. */
const INCIDENTAL = 'seconds';

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !isList(value);

/** Whether two plain values are equal, but for what storing them changes: types of lists, order of keys. */
export function isAlike(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    for (let at = 0; at < a.length; at++) if (!isAlike(a[at], b[at])) return false;
    return true;
  }
  if (!isRecord(a) || !isRecord(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => key === INCIDENTAL || isAlike(a[key], b[key]));
}

/** The page runs on between slices. */
export async function haveSameBytes(a: Blob, b: Blob): Promise<boolean> {
  if (a.size !== b.size) return false;
  for (let at = 0; at < a.size; at += SLICE_BYTES) {
    const [left, right] = await Promise.all(
      [a, b].map(
        async (blob) => new Uint8Array(await blob.slice(at, at + SLICE_BYTES).arrayBuffer()),
      ),
    );
    for (let k = 0; k < left.length; k++) if (left[k] !== right[k]) return false;
  }
  return true;
}
