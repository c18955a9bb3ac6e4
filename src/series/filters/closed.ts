/**
 * The closed skew-normal Kalman filter for one state (Kim, Ryu, Mallick and Genton 2014, Theorem 6). The law is
 *
 *   φ(x; ψ, Ω)·Φ(D·(x − ψ); ν, Δ) / Φ(0; ν, Δ + D²Ω).
 *
 * The data enter the skewness through ν, so it must be carried on, not set to 0 as in the paper's examples.
 */
import { inverseMills, logNormalCdf } from '../../numerics/special.ts';
import { type Gaussian, logNormalDensity, scalarGaussian } from './gaussian.ts';

export interface ClosedSkewNormal {
  psi: number;
  Omega: number;
  D: number;
  nu: number;
  Delta: number;
}

const spreadOf = ({ Omega, D, Delta }: ClosedSkewNormal) => Math.sqrt(Delta + D * D * Omega);

export const logMassOf = (law: ClosedSkewNormal): number => logNormalCdf(-law.nu / spreadOf(law));

export function closedLogDensity(law: ClosedSkewNormal): (x: number) => number {
  const { psi, Omega, D, nu, Delta } = law;
  const logMass = logMassOf(law);
  return (x) =>
    logNormalDensity(x - psi, Omega) +
    logNormalCdf((D * (x - psi) - nu) / Math.sqrt(Delta)) -
    logMass;
}

export function closedMoments(law: ClosedSkewNormal): Gaussian {
  const { psi, Omega, D, nu } = law;
  if (D === 0) return scalarGaussian(psi, Omega);
  const k = spreadOf(law);
  const gain = (Omega * D) / k;
  const r = inverseMills(-nu / k);
  return scalarGaussian(psi + gain * r, Omega - gain * gain * r * (r - nu / k));
}

/** The law of drift + G·x + N(0, Q). */
export function closedPredicted(
  { psi, Omega, D, nu, Delta }: ClosedSkewNormal,
  G: number,
  Q: number,
  drift = 0,
): ClosedSkewNormal {
  const wider = G * G * Omega + Q;
  const lean = (D * Omega * G) / wider;
  return {
    psi: drift + G * psi,
    Omega: wider,
    D: lean,
    nu,
    Delta: Delta + (D - lean * G) * Omega * D,
  };
}

/** Given y = F·x + N(0, R). */
export function closedUpdated(before: ClosedSkewNormal, y: number, F: number, R: number) {
  const { psi, Omega, D, nu, Delta } = before;
  const e = y - F * psi;
  const S = F * F * Omega + R;
  const move = (Omega * F * e) / S;
  const law = { psi: psi + move, Omega: (Omega * R) / S, D, nu: nu - D * move, Delta };
  const logSkewing = D === 0 ? 0 : logMassOf(law) - logMassOf(before);
  return { law, logDensity: logNormalDensity(e, S) + logSkewing };
}
