/** Remembers the answer for each argument, for as long as that argument is alive. */
export function memoWeakly<Key extends object, Value>(compute: (key: Key) => Value) {
  const answers = new WeakMap<Key, Value>();
  return (key: Key): Value => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key) as Value;
  };
}
