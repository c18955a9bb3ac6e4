/** Arrays by key, within a budget of bytes. The one that has gone unused longest leaves first. */
export class RecentArrays<Value extends ArrayBufferView> {
  private readonly kept = new Map<string, Value>();
  private readonly budget: number;

  constructor(budget: number) {
    this.budget = budget;
  }

  get(key: string): Value | undefined {
    const value = this.kept.get(key);
    return value && this.set(key, value);
  }

  set(key: string, value: Value): Value {
    this.kept.delete(key);
    this.kept.set(key, value);
    let bytes = 0;
    for (const [other, { byteLength }] of [...this.kept].reverse()) {
      bytes += byteLength;
      if (bytes > this.budget) this.kept.delete(other);
    }
    return value;
  }
}
