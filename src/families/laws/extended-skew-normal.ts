/**
 * The normal, thinned by several chances of being selected. With c(a, b) = ab/√((1 + a²)(1 + b²)):
 *
 *   extended               φ(z)·Φ(λ₀ + λ₁z) / Φ(λ₀/√(1 + λ₁²))
 *   generalised            φ(z)·Φ(λ₁z)·Φ(λ₂z)·Φ(λ₃z)·4π/(2π − Σ acos c(λᵢ, λⱼ))
 *   extended generalised   2φ(z)·Φ(λ₁z)·Φ(λ₀ + λ₂z) / F_SN(λ₀/√(1 + λ₂²); −λ₁λ₂/√(1 + λ₁² + λ₂²))
 */
import { logSkewNormalCdf } from '../../numerics/distributions/skew-normal-cdf.ts';
import { inverseMills, logNormalCdf } from '../../numerics/special.ts';
import { complete } from './complete.ts';
import { LAMBDA, type Law, type Shape, type Standard } from './law.ts';
import { STANDARD_NORMAL } from './normal.ts';
import { deltaOf } from './skew-normal.ts';

type Line = { a: number; b: number };

/** log E[Π Φ(a + bz)] for z ~ N(mean, variance). Two lines must pass through the origin, where the mean is too. */
function logPassing(lines: Line[], mean: number, variance: number): number {
  const spreads = lines.map(({ b }) => Math.sqrt(1 + b * b * variance));
  if (lines.length === 0) return 0;
  const [{ a, b }, second] = lines;
  if (!second) return logNormalCdf((a + b * mean) / spreads[0]);
  const correlation = (b * second.b * variance) / (spreads[0] * spreads[1]);
  return Math.log(Math.acos(-correlation) / (2 * Math.PI));
}

/** By Stein's lemma, E[z·g(z)] = E[g′(z)]; and φ(z)·φ(a + bz) is again a normal density. */
function meanAfter(lines: Line[], logMass: number): number {
  return lines.reduce((total, { a, b }, k) => {
    const variance = 1 / (1 + b * b);
    const logHeight = STANDARD_NORMAL.logDensity(a * Math.sqrt(variance));
    const logOthers = logPassing(lines.toSpliced(k, 1), -a * b * variance, variance);
    return total + deltaOf(b) * Math.exp(logHeight + logOthers - logMass);
  }, 0);
}

/** φ(z)·Π Φ(a + bz), over its mass. */
function thinned(lines: Line[], logMass: number): Standard {
  return complete({
    mean: () => meanAfter(lines, logMass),
    logDensity(z) {
      let total = STANDARD_NORMAL.logDensity(z) - logMass;
      for (const { a, b } of lines) total += logNormalCdf(a + b * z);
      return total;
    },
    slope: (z) => lines.reduce((total, { a, b }) => total + b * inverseMills(a + b * z), -z),
  });
}

const THRESHOLD: Shape = {
  ...LAMBDA,
  name: 'lambda0',
  role: 'other',
  lowest: -20,
  highest: 20,
  starts: [0],
  meaning: 'The threshold of a hidden selection. At 0 it has no effect.',
};
const FIRST: Shape = { ...LAMBDA, name: 'lambda1' };

const further = (name: string, start: number): Shape => ({
  ...LAMBDA,
  name,
  role: 'other',
  starts: [start],
  meaning: 'The slope of a further hidden selection. The data say little about it.',
});

export const extendedSkewNormal: Law = {
  id: 'extended-skew-normal',
  name: 'Extended skew-normal',
  summary: 'What is left of a normal after a hidden selection.',
  shapes: [THRESHOLD, FIRST],
  contains: ['normal', 'skew-normal'],
  at: ([a, b]) => thinned([{ a, b }], logNormalCdf(a / Math.hypot(1, b))),
};

export const generalisedSkewNormal: Law = {
  id: 'generalised-skew-normal',
  name: 'Generalised skew-normal',
  summary: 'The same after three selections. Its shapes are weakly determined.',
  shapes: [FIRST, further('lambda2', 0.5), further('lambda3', -0.3)],
  contains: ['normal', 'skew-normal'],
  at(slopes) {
    const [a, b, c] = slopes.map(deltaOf);
    const angles = Math.acos(a * b) + Math.acos(a * c) + Math.acos(b * c);
    return thinned(
      slopes.map((slope) => ({ a: 0, b: slope })),
      Math.log(0.5 - angles / (4 * Math.PI)),
    );
  },
};

export const extendedGeneralisedSkewNormal: Law = {
  id: 'extended-generalised-skew-normal',
  name: 'Extended generalised skew-normal',
  summary: 'A skew-normal after a hidden selection. Its shapes are weakly determined.',
  shapes: [THRESHOLD, FIRST, further('lambda2', -0.5)],
  contains: ['normal', 'skew-normal', 'extended-skew-normal'],
  at: ([a, first, second]) =>
    thinned(
      [
        { a: 0, b: first },
        { a, b: second },
      ],
      logSkewNormalCdf(
        a / Math.hypot(1, second),
        (-first * second) / Math.hypot(1, first, second),
      ) - Math.LN2,
    ),
};
