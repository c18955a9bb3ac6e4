import type { Transform } from '../../../cytometry/transforms/transform.ts';
import { formatCount, formatNumber } from '../../../data/format.ts';
import { ticksOf } from '../../plot/axis.ts';
import type { Histogram } from './histogram.ts';

const LABEL_GAP = 0.13;

interface LiveHistogramProps {
  title: string;
  histogram: Histogram;
  transform: Transform;
}

/** Plain SVG, since dozens are shown at once and each must follow its slider. */
export function LiveHistogram({ title, histogram, transform }: LiveHistogramProps) {
  const { range, counts } = histogram;
  // A pile in one bin, such as the zeros of mass data, is cut off so that the rest can be seen.
  const [tallest, next = 0] = counts.toSorted((a, b) => b - a);
  const top = Math.max(1, next > 0 ? Math.min(tallest, 2 * next) : tallest);
  const steps = counts.map((count) => `V${(1 - Math.min(1, count / top)).toFixed(3)}h1`);
  const place = (value: number) => `${(100 * (value - range[0])) / (range[1] - range[0])}%`;
  return (
    <div className="live-histogram" role="img" aria-label={`Histogram of ${title}`}>
      <svg viewBox={`0 0 ${counts.length} 1`} preserveAspectRatio="none" aria-hidden="true">
        <path d={`M0 1${steps.join('')}V1Z`} />
      </svg>
      {labelsOf(transform, range).map(({ at, text }) => (
        <span key={at} style={{ left: place(at) }}>
          {text}
        </span>
      ))}
    </div>
  );
}

export function labelsOf(transform: Transform, range: Histogram['range']) {
  if (transform.kind !== 'none') {
    const { tickvals = [], ticktext = [] } = ticksOf(transform, range, LABEL_GAP);
    return Array.from(tickvals, (at, i) => ({ at: Number(at), text: String(ticktext[i]) }));
  }
  const [low, high] = range;
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= (high - low) / 5) ?? 10);
  return [0, 1, 2, 3, 4, 5]
    .map((i) => (Math.ceil(low / step) + i) * step)
    .filter((at) => at <= high)
    .map((at) => ({
      at,
      text: (step >= 1000 && step < 1e8 ? formatCount(at || 0) : formatNumber(at, 8)).replace(
        /^-/,
        '−',
      ),
    }));
}
