/**
 * The ECM cycle that brings a start into the basin of a maximum. An expert's error is e = Δ·T + √(Γ/W)·Z, with
 * T half-normal over √W, Δ = σδ and Γ = σ² − Δ². Given w = E[W], t₁ = E[WT] and t₂ = E[WT²]:
 *
 *   β = (Σ τ w x x')⁻¹ Σ τ (w y − Δ t₁) x,     Δ = Σ τ t₁ e / Σ τ t₂,     Γ = Σ τ (w e² − 2Δ t₁ e + Δ² t₂) / Σ τ.
 *
 * ν has no closed form, and is left to the optimiser.
 */
import { deltaOf } from '../../families/laws/skew-normal.ts';
import { studentKernel } from '../../families/laws/t.ts';
import { decompose, inner } from '../../numerics/least-squares.ts';
import { inverseMills, studentCdfAt } from '../../numerics/special.ts';
import { sum, type Vector, zeros } from '../../numerics/vector.ts';
import { residualsAt } from '../curve/residuals.ts';
import { improvedGate } from './gate.ts';
import { coordinatesOfExpert, type Expert, expertAt, joined, type Mixture } from './mixture.ts';

/** For an error e: w, and e₁ = σ·t₁ and e₂ = σ²·t₂. */
export function latentMoments({ sigma, lambda, nu }: Omit<Expert, 'beta'>) {
  const delta = deltaOf(lambda);
  const rest = 1 / (1 + lambda * lambda);
  const moments = (e: number, w: number, edge: number) => ({
    w,
    e1: delta * e * w + edge,
    e2: delta * delta * e * e * w + rest * sigma * sigma + delta * e * edge,
  });
  if (nu === Infinity)
    return (e: number) =>
      moments(e, 1, sigma * Math.sqrt(rest) * inverseMills((lambda * e) / sigma));

  const { logDensity } = studentKernel(nu);
  const logSkewing = studentCdfAt(nu + 1);
  const logWeighted = studentCdfAt(nu + 3);
  return (e: number) => {
    const z = e / sigma;
    const weight = (nu + 1) / (nu + z * z);
    const m = lambda * z * Math.sqrt(weight);
    const logSkew = logSkewing(m);
    // The divisor is this expert's own density, not the mixture's.
    const logOwn = Math.LN2 + logDensity(z) + logSkew;
    const logEdge = -(nu / 2 + 1) * Math.log1p((z * z) / (nu * rest)) - logOwn;
    return moments(
      e,
      weight * Math.exp(logWeighted(m * Math.sqrt((nu + 3) / (nu + 1))) - logSkew),
      (sigma * Math.sqrt(rest) * Math.exp(logEdge)) / Math.PI,
    );
  };
}

/** Weighted least squares of the response, less any `shifts`. */
export function weightedCurve(
  mixture: Mixture,
  weights: Float64Array,
  shifts?: Float64Array,
): Vector {
  const { location, frame } = mixture.problem;
  const columns = location.on(frame).jacobian([]);
  const roots = weights.map(Math.sqrt);
  const target = residualsAt(mixture.problem, zeros(columns.length)).map(
    (value, row) => roots[row] * (value - (shifts?.[row] ?? 0)),
  );
  const scaled = columns.map((column) => column.map((value, row) => value * roots[row]));
  return decompose(scaled).solve(target).coefficients;
}

function improvedExpert(mixture: Mixture, expert: Expert, memberships: Float64Array): Expert {
  const { law, fixed } = mixture.problem;
  const { sigma, lambda, nu } = expert;
  const momentsAt = latentMoments(expert);
  const before = residualsAt(mixture.problem, expert.beta);
  const weights = before.slice();
  const firsts = before.slice();
  const shifts = before.slice();
  let seconds = 0;
  for (let row = 0; row < before.length; row++) {
    const { w, e1, e2 } = momentsAt(before[row]);
    weights[row] = memberships[row] * w;
    firsts[row] = (memberships[row] * e1) / sigma;
    seconds += (memberships[row] * e2) / sigma ** 2;
    shifts[row] = w > 0 ? (deltaOf(lambda) * e1) / w : 0;
  }

  const beta = weightedCurve(mixture, weights, shifts);
  // With λ fixed, Δ and Γ are tied to each other, and σ too is left to the optimiser.
  if (fixed?.has('lambda')) return { ...expert, beta };
  const errors = residualsAt(mixture.problem, beta);
  const crossed = inner(firsts, errors);
  const skew = law.shapes.some(({ role }) => role === 'skew') ? crossed / seconds : 0;
  const squares = inner(
    weights,
    errors.map((e) => e * e),
  );
  const gamma = Math.max(squares - skew * crossed, Number.MIN_VALUE) / sum(memberships);
  return { beta, sigma: Math.sqrt(gamma + skew * skew), lambda: skew / Math.sqrt(gamma), nu };
}

export function cycle(mixture: Mixture, theta: Vector): Vector {
  const { alpha, experts } = mixture.partsOf(theta);
  const { memberships } = mixture.posterior(theta);
  return joined({
    alpha: improvedGate(mixture.gateColumns, alpha, memberships, 1),
    experts: experts.map((own, k) =>
      coordinatesOfExpert(mixture, improvedExpert(mixture, expertAt(mixture, own), memberships[k])),
    ),
  });
}
