/** Computes its value when that is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  let kept: Value | undefined;
  return () => {
    kept ??= compute();
    return kept;
  };
}
