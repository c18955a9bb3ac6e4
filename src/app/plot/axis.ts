import type { LayoutAxis } from 'plotly.js';
import { type GateTransform, gateScaleOf } from '../../cytometry/transforms/gate-transform.ts';
import { formatNumber } from '../../data/format.ts';
import { axis, plainText } from './figure.ts';
import type { Range } from './range.ts';
import type { Theme } from './theme.ts';

/** The least distance between labels, as a share of the axis. */
const LABEL_GAP = 0.07;
const MINOR_GAP = 0.006;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export interface ShownAxis {
  title: string;
  transform: GateTransform;
}

type Ticks = Pick<Partial<LayoutAxis>, 'tickvals' | 'ticktext' | 'minor'>;

/** An axis' title, its range in transformed values, and ticks that read in original units. */
export function axisLayout({ title, transform }: ShownAxis, range: Range): Partial<LayoutAxis> {
  return { title: { text: plainText(title) }, range, ...ticksOf(transform, range) };
}

/** `axisLayout` in the page's style. */
export function dataAxis(
  theme: Theme,
  shown: ShownAxis,
  range: Range,
  more: Partial<LayoutAxis> = {},
) {
  return axis(theme, '', { ...axisLayout(shown, range), ...more });
}

/** Powers of ten where the range holds a few, and round numbers otherwise. Plain axes need none. */
export function ticksOf(transform: GateTransform, range: Range, gap = LABEL_GAP): Ticks {
  if (transform.kind === 'none') return {};
  const { forward, inverse } = gateScaleOf(transform);
  const [low, high] = range.map((end) => Math.max(-1e300, Math.min(1e300, inverse(end))));
  const within = (values: number[]) => values.filter((value) => value >= low && value <= high);

  /** Earlier values take precedence over later ones that would crowd them. */
  function spaced(values: number[], share: number): number[] {
    const kept: { value: number; at: number }[] = [];
    for (const value of within(values)) {
      const at = forward(value);
      const clear = kept.every((other) => Math.abs(other.at - at) >= share * (range[1] - range[0]));
      if (clear && Number.isFinite(at)) kept.push({ value, at });
    }
    return kept.map(({ value }) => value).sort((a, b) => a - b);
  }

  const largest = Math.floor(Math.log10(Math.max(-low, high)));
  const smallest = low > 0 ? Math.floor(Math.log10(low)) : largest - 12;
  const powers = Array.from({ length: largest - smallest + 1 }, (_, i) => largest - i);
  const multiples = (...factors: number[]) =>
    factors.flatMap((factor) =>
      powers.flatMap((power) => [1, -1].map((sign) => sign * Number(`${factor}e${power}`))),
    );

  const decades = spaced([0, ...multiples(1)], gap);
  const isLinear = transform.kind === 'flin';
  const wide = !isLinear && within(multiples(1)).length >= 3 && decades.length >= 2;
  const nearlyLinear = low > 0 ? high < 5 * low : high < 0 && low > 5 * high;
  const finer = isLinear || nearlyLinear ? roundNumbers(low, high) : [0, ...multiples(1, 5, 2)];
  const values = wide ? decades : spaced(finer, 1.5 * gap);
  const minor = wide ? spaced([0, ...multiples(1, 5, 2, 3, 4, 6, 7, 8, 9)], MINOR_GAP) : [];
  // A linear scale reads like a plain axis.
  const plain = (value: number) =>
    isLinear && high > 1e4 && value !== 0
      ? `${formatNumber(value / 1000, 10)}k`
      : formatNumber(value, 10);
  return {
    tickvals: values.map((value) => forward(value)),
    ticktext: values.map((value) => (wide ? powerText(value) : plain(value)).replace(/^-/, '−')),
    minor: { tickmode: 'array', tickvals: minor.map((value) => forward(value)) },
  };
}

function roundNumbers(low: number, high: number): number[] {
  const ideal = (high - low) / 6;
  const power = 10 ** Math.floor(Math.log10(ideal));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= ideal) ?? 10);
  return Array.from({ length: 7 }, (_, i) => (Math.ceil(low / step) + i) * step);
}

function powerText(value: number): string {
  const power = Math.round(Math.log10(Math.abs(value)));
  if (value === 0 || Math.abs(power) < 2) return String(value);
  const digits = [...String(Math.abs(power))].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return `${value < 0 ? '-' : ''}10${power < 0 ? '⁻' : ''}${digits.join('')}`;
}
