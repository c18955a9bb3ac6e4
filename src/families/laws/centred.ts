/**
 * Z/√U, where Z is the skew-normal with mean 0, variance 1 and skewness γ. With
 * r = ∛(2γ/(4 − π)), ω = √(1 + r²) and λ = r/√(2/π + r²(2/π − 1)), Z = ω·SN(λ) − r.
 * Centring comes before mixing, so the mean is 0 in all four, and the t form is not a shifted skew-t.
 */
import { within } from '../../numerics/links.ts';
import { logGamma } from '../../numerics/special.ts';
import { drawStudentScale, studentSpread } from '../t.ts';
import { complete } from './complete.ts';
import { type Law, NU, type Shape, type Standard } from './law.ts';
import { CONTAMINATION, contaminated, slashed } from './scale-mixtures.ts';
import { skewNormal } from './skew-normal.ts';

/** That of the half-normal. */
const LARGEST_SKEWNESS = (Math.SQRT2 * (4 - Math.PI)) / (Math.PI - 2) ** 1.5;
/** Terms of the trapezoid rule that are smaller than the largest by this, in logs, are left out. */
const NEGLIGIBLE = 28;

const GAMMA: Shape = {
  name: 'gamma',
  role: 'skew',
  link: within(LARGEST_SKEWNESS),
  lowest: -0.995,
  highest: 0.995,
  starts: [0.4, -0.4],
  meaning: 'The skewness of the skew-normal part, from −0.995 to 0.995.',
};

export function directForm(gamma: number): { r: number; omega: number; lambda: number } {
  const r = Math.cbrt((2 * gamma) / (4 - Math.PI));
  return {
    r,
    omega: Math.hypot(1, r),
    lambda: r / Math.sqrt(2 / Math.PI + r * r * (2 / Math.PI - 1)),
  };
}

function centred(gamma: number): Standard {
  const { r, omega, lambda } = directForm(gamma);
  const base = skewNormal.at([lambda]);
  const logOmega = Math.log(omega);
  return complete({
    logDensity: (z) => base.logDensity((z + r) / omega) - logOmega,
    slope: (z) => base.slope((z + r) / omega) / omega,
    logCdf: (z) => base.logCdf((z + r) / omega),
    logSurvival: (z) => base.logSurvival((z + r) / omega),
    mean: () => 0,
    variance: () => 1,
    draw: (random) => omega * base.draw(random) - r,
  });
}

/** U ~ Gamma(ν/2, rate ν/2), by the trapezoid rule in log U, outwards from near the integrand's peak. */
function overGamma(gamma: number, nu: number): Standard {
  const base = centred(gamma);
  const { r, omega, lambda } = directForm(gamma);
  // The gamma law narrows the integrand, and on the short side so does the skewing factor.
  const edge = (lambda * r) / omega;
  const [longStep, shortStep] = [Math.min(edge, 2), edge].map(
    (own) => 1 / Math.sqrt(5 + nu + own * own),
  );
  const logFront = (nu / 2) * Math.log(nu / 2) - logGamma(nu / 2);

  function integrate(z: number, withSlope: boolean): { logDensity: number; slope: number } {
    const step = z * r < 0 ? shortStep : longStep;
    const peak = Math.log((nu + 1) / (nu + z * z));
    let top = -Infinity;
    let total = 0;
    let slopes = 0;
    for (const side of [-1, 1]) {
      for (let node = side < 0 ? 0 : 1, log = top; log >= top - NEGLIGIBLE && node < 5000; node++) {
        const x = peak + side * node * step;
        const s = Math.exp(x / 2);
        log = ((nu + 1) * x - nu * s * s) / 2 + base.logDensity(s * z);
        if (log > top) {
          const shrinking = Math.exp(top - log);
          [top, total, slopes] = [log, total * shrinking, slopes * shrinking];
        }
        const term = Math.exp(log - top);
        total += term;
        if (withSlope) slopes += term * s * base.slope(s * z);
      }
    }
    return { logDensity: logFront + top + Math.log(step * total), slope: slopes / total };
  }

  return complete({
    logDensity: (z) => integrate(z, false).logDensity,
    slope: (z) => integrate(z, true).slope,
    mean: () => (nu > 1 ? 0 : Number.NaN),
    variance: () => studentSpread(nu),
    draw: (random) => base.draw(random) / Math.sqrt(drawStudentScale(random, nu)),
  });
}

const shared = {
  usualAnchor: 'location',
  reportsVariance: true,
  contains: ['normal', 'centred-skew-normal'],
} satisfies Partial<Law>;

export const centredSkewNormal: Law = {
  ...shared,
  id: 'centred-skew-normal',
  name: 'Centred skew-normal',
  summary: 'The skew-normal by its mean, variance and skewness.',
  shapes: [GAMMA],
  contains: ['normal'],
  derived: ([gamma]) => ({ lambda: directForm(gamma).lambda }),
  at: ([gamma]) => centred(gamma),
};

export const centredSkewT: Law = {
  ...shared,
  id: 'centred-skew-t',
  name: 'Centred skew-t',
  summary: 'Skew and heavy tails about a curve that is the mean.',
  shapes: [GAMMA, NU],
  rowsPerNode: 0.2,
  at: ([gamma, nu]) => overGamma(gamma, nu),
};

/** U ~ Beta(ν, 1), so √U ~ Beta(2ν, 1). */
export const centredSkewSlash: Law = {
  ...shared,
  id: 'centred-skew-slash',
  name: 'Centred skew-slash',
  summary: 'The same, with a more normal middle.',
  shapes: [
    GAMMA,
    {
      ...NU,
      highest: 100,
      starts: [2.5],
      meaning: 'Half the power of the tails: the smaller, the heavier.',
    },
  ],
  at: ([gamma, nu]) => slashed(centred(gamma), 2 * nu),
};

export const centredSkewContaminated: Law = {
  ...shared,
  id: 'centred-skew-contaminated',
  name: 'Centred skew-contaminated',
  summary: 'The same, with a wider share of outliers.',
  shapes: [GAMMA, ...CONTAMINATION],
  at: ([gamma, share, precision]) => contaminated(centred(gamma), share, precision),
};
