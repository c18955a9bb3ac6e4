import { transfer } from 'comlink';

/** The files, and the buffers of the typed arrays, within a value. */
function storesIn(value: unknown, found = new Set<Blob | ArrayBufferLike>(), seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return found;
  seen.add(value);
  if (ArrayBuffer.isView(value)) found.add(value.buffer);
  else if (value instanceof Blob) found.add(value);
  else for (const inner of Object.values(value)) storesIn(inner, found, seen);
  return found;
}

export function bytesIn(value: unknown): number {
  let bytes = 0;
  for (const store of storesIn(value)) bytes += 'size' in store ? store.size : store.byteLength;
  return bytes;
}

/** Marks an argument or a result, so that its buffers are moved to the other thread and not copied. */
export function moved<Value>(value: Value): Value {
  const buffers = [...storesIn(value)].filter((store) => store instanceof ArrayBuffer);
  return buffers.length > 0 ? transfer(value, buffers) : value;
}

/** The same asynchronous methods, with each result marked to be moved. */
export function movingResults<Methods extends object>(methods: Methods): Methods {
  const moving = Object.entries(methods).map(([name, method]) => [
    name,
    async (...given: unknown[]) => moved(await method(...given)),
  ]);
  return Object.fromEntries(moving);
}
