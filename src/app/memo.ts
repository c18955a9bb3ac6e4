/** Remembers the answer for each argument, for as long as that argument is alive. */
export function memoWeakly<Key extends object, Value>(compute: (key: Key) => Value) {
  const answers = new WeakMap<Key, Value>();
  return (key: Key): Value => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key) as Value;
  };
}

/** Computes on the first call, and gives the same answer from then on. */
export function once<Value>(compute: () => Value): () => Value {
  let kept: { value: Value } | undefined;
  return () => {
    kept ??= { value: compute() };
    return kept.value;
  };
}
