import { rangeOf } from '../../numerics/statistics.ts';
import { fixed } from '../words.ts';

const WIDTH = 260;
const HEIGHT = 130;
const PAD = 8;
const LEAST_SPAN = 10;

/** The log-likelihood of each iteration so far, with the present one marked. */
export function Trace({ trace, at }: { trace: number[]; at: number }) {
  const [lowest, highest] = rangeOf(trace);
  const span = Math.max(LEAST_SPAN, trace.length - 1);
  const x = (iteration: number) => PAD + ((WIDTH - 2 * PAD) * iteration) / span;
  const y = (iteration: number) =>
    HEIGHT - PAD - ((HEIGHT - 2 * PAD) * (trace[iteration] - lowest)) / (highest - lowest || 1);
  return (
    <figure className="learn-trace">
      <p className="learn-figure">{fixed(trace[at], 1)}</p>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`The log-likelihood has risen from ${fixed(lowest, 1)} to ${fixed(highest, 1)}`}
      >
        <path className="learn-axes" d={`M0.5 0V${HEIGHT - 0.5}H${WIDTH}`} />
        <polyline points={trace.map((_, i) => `${x(i)},${y(i)}`).join(' ')} />
        <circle cx={x(at)} cy={y(at)} r={4} />
      </svg>
      <figcaption className="hint">
        <span>0</span>
        <span>Iteration</span>
        <span>{span}</span>
      </figcaption>
    </figure>
  );
}
