const HALF = 4096;

/** f by cubic interpolation between multiples of `step`, each worked out when first needed. Far out, it is f itself. */
export function tabulated(f: (x: number) => number, step: number): (x: number) => number {
  const values = new Float64Array(2 * HALF + 4).fill(Number.NaN);
  return (x) => {
    const place = x / step + HALF;
    if (!(place >= 1 && place < 2 * HALF)) return f(x);
    const i = place | 0;
    if (Number.isNaN(values[i - 1] + values[i] + values[i + 1] + values[i + 2])) {
      for (let k = i - 1; k <= i + 2; k++)
        if (Number.isNaN(values[k])) values[k] = f((k - HALF) * step);
    }
    const s = place - i;
    const outer = (s * (s - 1) * ((s + 1) * values[i + 2] - (s - 2) * values[i - 1])) / 6;
    return outer + ((s + 1) * (s - 2) * ((s - 1) * values[i] - s * values[i + 1])) / 2;
  };
}
