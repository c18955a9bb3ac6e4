/** The buffers of all typed arrays within a value, so that they can be moved rather than copied. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  const found = new Set<ArrayBuffer>();
  function visit(part: unknown): void {
    if (ArrayBuffer.isView(part)) found.add(part.buffer as ArrayBuffer);
    else if (typeof part === 'object' && part !== null)
      for (const inner of Object.values(part)) visit(inner);
  }
  visit(value);
  return [...found];
}
