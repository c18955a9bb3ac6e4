/**
 * A Gibbs sampler for curves with random coefficients φᵢ, whose mean is β. With sᵢ = tᵢ − c and c = E[tᵢ]:
 *
 *   yᵢ ~ N(curve(φᵢ), σe²/uᵢ),   φᵢ ~ N(β + Δ·sᵢ, Γ/uᵢ),   tᵢ ~ N⁺(0, 1/uᵢ),   uᵢ ~ Gamma(ν/2, rate ν/2).
 *
 * Coefficients of a nonlinear curve, and ν, take Metropolis steps. After Masjkur and Folmer (2018).
 *
 * Where groups are much alike, the φᵢ pin β and Δ and are pinned by them, so those steps alone would creep. β and Δ
 * therefore also move together with all the φᵢ, each of which follows as far as its rows allow (`shift`).
 */
import { meanSize } from '../../../families/laws/skew-t.ts';
import { drawInverseWishart } from '../../../numerics/distributions/multivariate.ts';
import { IntervalDraws } from '../../../numerics/distributions/truncated-normal.ts';
import { crossProducts } from '../../../numerics/least-squares.ts';
import {
  added,
  applied,
  diagonalMatrix,
  inverted,
  type Matrix,
  part,
  plusOuter,
  positiveCholesky,
  scaled,
  solveLower,
  solveUpper,
  timesTransposed,
  transposed,
  zeroMatrix,
} from '../../../numerics/matrix.ts';
import type { Random } from '../../../numerics/random.ts';
import { LOG_TWO_PI, logGamma } from '../../../numerics/special.ts';
import { addTo, dot, plus, sum, times, type Vector, zeros } from '../../../numerics/vector.ts';
import type { Group } from '../problem.ts';
import type { RowCurve } from '../row-curve.ts';
import { NU_RATE, type Pooled, type Priors } from './priors.ts';

/** In units of the conditional's own spread (the second over √dimension), and of log(ν − 2). */
const CURVE_STRIDE = 1.2;
const SHIFT_STRIDE = 2.38;
const NU_STRIDE = 0.7;
/** A walk frees a group that has strayed to where its tangent is poor. */
const WALK_SHARE = 0.15;

export interface Hierarchy {
  y: Float64Array;
  groups: Group[];
  curve: RowCurve;
  /** The places of the coefficients that differ between groups. */
  random: number[];
  hasSkew: boolean;
  hasTails: boolean;
  priors: Priors;
}

interface Member {
  rows: number[];
  /** All the coefficients of its curve. */
  coefficients: Vector;
  t: number;
  u: number;
  squares: number;
  /** The curve's derivatives in all coefficients, for each of its rows, and their J'J. */
  slopes: Vector[];
  gram: Matrix;
}

/** For a shift m of a group's prior mean: its coefficients move by T·m, at the cost uᵢ·m'Wm/2 in log density. */
interface Following {
  T: Matrix;
  W: Matrix;
}

/** A vector, β or Δ, that enters these coefficients of each group with a factor. Its prior mean lies `offset` below it. */
interface Loading {
  places: number[];
  factor(member: Member): number;
  variances: Vector;
  offset: Vector;
}

/** c = E[tᵢ]. */
export const centreOf = ({ hasTails }: Pick<Hierarchy, 'hasTails'>, nu: number): number =>
  hasTails ? meanSize(nu) : Math.sqrt(2 / Math.PI);

const at = (values: Vector, places: number[]) => places.map((j) => values[j]);
const quadratic = (matrix: Matrix, v: Vector) => dot(v, applied(matrix, v));

export class Chain {
  beta: Vector;
  sigma2: number;
  Delta: Vector;
  Gamma: Matrix;
  nu = 10;
  readonly members: Member[];
  private precision: Matrix;
  private readonly model: Hierarchy;
  private readonly generator: Random;

  constructor(model: Hierarchy, { beta, sigma2, squares }: Pooled, generator: Random) {
    this.model = model;
    this.generator = generator;
    const spreads = at(squares, model.random);
    this.beta = beta.slice();
    this.sigma2 = sigma2 * Math.exp(generator.normal() / 2);
    this.Delta = spreads.map((square) =>
      model.hasSkew ? (Math.sqrt(square) * generator.normal()) / 4 : 0,
    );
    this.Gamma = diagonalMatrix(times(spreads, Math.exp(generator.normal()) / 4));
    this.precision = inverted(this.Gamma);
    this.members = model.groups.map(({ rows }) => ({
      rows,
      coefficients: beta.slice(),
      t: 0.8,
      u: 1,
      squares: this.squaresOf(rows, beta),
      slopes: [],
      gram: [],
    }));
    this.linearise();
  }

  /** Sets the proposals by the slopes of each group's curve. After the warm-up they must stay as they are. */
  linearise(): void {
    // Groups with equal matrices share one, and so the work that depends on it.
    const grams = new Map<string, Matrix>();
    for (const member of this.members) {
      const slopes = this.model.curve.gradients(member.coefficients, member.rows);
      if (!slopes.flat().every(Number.isFinite)) continue;
      const gram = crossProducts(transposed(slopes));
      if (!grams.has(gram.join())) grams.set(gram.join(), gram);
      Object.assign(member, { slopes, gram: grams.get(gram.join()) });
    }
  }

  sweep(): void {
    const { hasSkew, hasTails } = this.model;
    const c = centreOf(this.model, this.nu);
    for (const member of this.members) {
      this.drawCoefficients(member, c);
      if (hasSkew) this.drawSkewing(member, c);
      if (hasTails) this.drawWeight(member, c);
    }
    this.shiftAll(c);
    this.drawErrors();
    this.drawMean(c);
    if (hasSkew) this.drawDelta(c);
    this.drawGamma(c);
    if (hasTails) this.drawNu();
  }

  /** −2·log-likelihood, given each group's coefficients and weight. */
  get deviance(): number {
    const { sigma2 } = this;
    return this.total(
      ({ rows, u, squares }) =>
        rows.length * (LOG_TWO_PI + Math.log(sigma2 / u)) + (u * squares) / sigma2,
    );
  }

  private total(of: (member: Member) => number): number {
    return sum(this.members.map(of));
  }

  private squaresOf(rows: number[], coefficients: Vector): number {
    const { y, curve } = this.model;
    return rows.reduce((total, row) => total + (y[row] - curve.value(coefficients, row)) ** 2, 0);
  }

  /** φᵢ − β − Δ·sᵢ. */
  private excess({ coefficients, t }: Member, c: number): Vector {
    return this.model.random.map(
      (j, k) => coefficients[j] - this.beta[j] - this.Delta[k] * (t - c),
    );
  }

  /** From the normal law with the precision P and the mean P⁻¹h. */
  private drawFrom(P: Matrix, h: Vector, stride = 1): Vector {
    const lower = positiveCholesky(P);
    return solveUpper(
      lower,
      solveLower(lower, h).map((value) => value + stride * this.generator.normal()),
    );
  }

  private accepts(logRatio: number): boolean {
    return Math.log(this.generator.uniform()) < logRatio;
  }

  /** J'r/σe², in all coefficients. */
  private pullOf({ rows, slopes, coefficients }: Member): Vector {
    const { y, curve } = this.model;
    const pull = zeros(coefficients.length);
    for (const [k, row] of rows.entries())
      addTo(pull, slopes[k], (y[row] - curve.value(coefficients, row)) / this.sigma2);
    return pull;
  }

  /** Proposes from the tangent's conditional law, which is exact for a linear curve, or now and then by a random walk. */
  private drawCoefficients(member: Member, c: number): void {
    const { curve, random } = this.model;
    const { u, rows, gram } = member;
    const excess = this.excess(member, c);
    const lower = positiveCholesky(
      scaled(added(this.precision, part(gram, random), 1 / this.sigma2), u),
    );
    const isWalk = !curve.isLinear && this.generator.uniform() < WALK_SHARE;
    /** The proposal's mean step, times L'. */
    const driftOf = (own: Member, away: Vector) =>
      solveLower(
        lower,
        times(plus(at(this.pullOf(own), random), applied(this.precision, away), -1), u),
      );
    const noise = random.map(() => this.generator.normal());
    const white = isWalk ? times(noise, CURVE_STRIDE) : plus(driftOf(member, excess), noise);
    const step = solveUpper(lower, white);
    const coefficients = member.coefficients.slice();
    for (const [k, j] of random.entries()) coefficients[j] += step[k];
    const squares = this.squaresOf(rows, coefficients);
    if (!curve.isLinear) {
      let loss = this.lossOf(member, squares, excess, step);
      if (!isWalk) {
        const back = plus(white, driftOf({ ...member, coefficients }, plus(excess, step)));
        loss += dot(back, back) - dot(noise, noise);
      }
      if (!this.accepts(-loss / 2)) return;
    }
    member.coefficients = coefficients;
    member.squares = squares;
  }

  /** −2 × the gain in log density, if its sum of squares became this and its excess moved by `change`. */
  private lossOf(member: Member, squares: number, excess: Vector, change: Vector): number {
    const spread = dot(plus(change, excess, 2), applied(this.precision, change));
    return member.u * (spread + (squares - member.squares) / this.sigma2);
  }

  /** With A = J'J/σe², the random rows of T are those of I − (Aᵣᵣ + Γ⁻¹)⁻¹Aᵣ, the others those of I, and W = AT. */
  private followingOf(gram: Matrix): Following {
    const { random } = this.model;
    const A = scaled(gram, 1 / this.sigma2);
    const lower = positiveCholesky(added(this.precision, part(A, random)));
    const columns = A.map((row, j) => {
      const lag = solveUpper(lower, solveLower(lower, at(row, random)));
      const column = zeros(row.length).with(j, 1);
      for (const [k, place] of random.entries()) column[place] -= lag[k];
      return column;
    });
    return { T: transposed(columns), W: timesTransposed(A, columns) };
  }

  private shiftAll(c: number): void {
    const { random, priors, hasSkew } = this.model;
    const grams = [...new Set(this.members.map(({ gram }) => gram))];
    const known = new Map(grams.map((gram) => [gram, this.followingOf(gram)]));
    const following = this.members.flatMap(({ gram }) => known.get(gram) ?? []);
    const mean = {
      places: [...this.beta.keys()],
      factor: () => 1,
      variances: priors.variances,
      offset: plus(this.beta, priors.centre, -1),
    };
    this.beta = plus(this.beta, this.shift(mean, following, c));
    if (!hasSkew) return;
    const skew = {
      places: random,
      factor: ({ t }: Member) => t - c,
      variances: priors.skewVariances,
      offset: this.Delta,
    };
    this.Delta = plus(this.Delta, this.shift(skew, following, c));
  }

  /** Draws a step of the loading, and moves the groups with it. The map is a translation, so it has no Jacobian. */
  private shift({ places, factor, variances, offset }: Loading, following: Following[], c: number) {
    const { curve, random } = this.model;
    const prior = diagonalMatrix(variances.map((variance) => 1 / variance));
    const excesses = this.members.map((member) => this.excess(member, c));
    const information = zeroMatrix(this.beta.length);
    const pull = zeros(this.beta.length);
    for (const [i, member] of this.members.entries()) {
      const { T, W } = following[i];
      const weight = member.u * factor(member);
      for (const [j, row] of W.entries()) addTo(information[j], row, weight * factor(member));
      if (!curve.isLinear) continue;
      const own = this.pullOf(member);
      for (const [k, value] of applied(this.precision, excesses[i]).entries()) {
        own[random[k]] -= value;
        pull[random[k]] += weight * value;
      }
      for (const [j, row] of T.entries()) addTo(pull, row, weight * own[j]);
    }
    const P = added(prior, part(information, places));
    const step = curve.isLinear
      ? this.drawFrom(P, plus(at(pull, places), applied(prior, offset), -1))
      : this.drawFrom(P, zeros(places.length), SHIFT_STRIDE / Math.sqrt(places.length));

    const whole = this.beta.map((_, j) => step[places.indexOf(j)] ?? 0);
    let loss = quadratic(prior, plus(offset, step)) - quadratic(prior, offset);
    const proposals = this.members.map((member, i) => {
      const m = times(whole, factor(member));
      const move = applied(following[i].T, m);
      const coefficients = plus(member.coefficients, move);
      const squares = this.squaresOf(member.rows, coefficients);
      if (!curve.isLinear)
        loss += this.lossOf(member, squares, excesses[i], at(plus(move, m, -1), random));
      return { coefficients, squares };
    });
    if (!curve.isLinear && !this.accepts(-loss / 2)) return zeros(places.length);
    for (const [i, member] of this.members.entries()) Object.assign(member, proposals[i]);
    return step;
  }

  private drawSkewing(member: Member, c: number): void {
    const pull = applied(this.precision, this.Delta);
    const information = 1 + dot(pull, this.Delta);
    const mean = dot(pull, plus(this.excess(member, c), this.Delta, member.t)) / information;
    const deviation = 1 / Math.sqrt(member.u * information);
    member.t =
      mean +
      deviation * new IntervalDraws().next(-mean / deviation, Infinity, this.generator.uniform());
  }

  private drawWeight(member: Member, c: number): void {
    const { hasSkew, random } = this.model;
    const shape = member.rows.length + random.length + this.nu + Number(hasSkew);
    const rate =
      this.nu +
      member.squares / this.sigma2 +
      quadratic(this.precision, this.excess(member, c)) +
      (hasSkew ? member.t ** 2 : 0);
    member.u = this.generator.gamma(shape / 2) / (rate / 2);
  }

  private drawErrors(): void {
    const { y, priors } = this.model;
    const rate = priors.errors.rate + this.total(({ u, squares }) => u * squares) / 2;
    this.sigma2 = rate / this.generator.gamma(priors.errors.shape + y.length / 2);
  }

  /** The step of a vector that enters each φᵢ with this factor. Its prior mean lies `offset` below it. */
  private drawLoading(
    factor: (member: Member) => number,
    variances: Vector,
    offset: Vector,
    c: number,
  ): Vector {
    const pull = zeros(offset.length);
    for (const member of this.members)
      addTo(pull, this.excess(member, c), member.u * factor(member));
    const prior = diagonalMatrix(variances.map((variance) => 1 / variance));
    const information = this.total((member) => member.u * factor(member) ** 2);
    return this.drawFrom(
      added(prior, this.precision, information),
      plus(applied(this.precision, pull), applied(prior, offset), -1),
    );
  }

  private drawMean(c: number): void {
    const { random, priors } = this.model;
    const offset = at(plus(this.beta, priors.centre, -1), random);
    const step = this.drawLoading(() => 1, at(priors.variances, random), offset, c);
    for (const [k, j] of random.entries()) this.beta[j] += step[k];
  }

  private drawDelta(c: number): void {
    const { skewVariances } = this.model.priors;
    this.Delta = plus(
      this.Delta,
      this.drawLoading(({ t }) => t - c, skewVariances, this.Delta, c),
    );
  }

  private drawGamma(c: number): void {
    const { degrees, scale } = this.model.priors.spread;
    const scatter = this.members.reduce(
      (total, member) => plusOuter(total, member.u, this.excess(member, c)),
      scale,
    );
    this.Gamma = drawInverseWishart(
      { degrees: degrees + this.members.length, scale: scatter },
      this.generator,
    );
    this.precision = inverted(this.Gamma);
  }

  /** The φᵢ are in the target, because c depends on ν. */
  private drawNu(): void {
    const logTarget = (nu: number) => {
      const c = centreOf(this.model, nu);
      const constant = (nu / 2) * Math.log(nu / 2) - logGamma(nu / 2);
      const members = this.total((member) => {
        const { u } = member;
        return (
          constant +
          (nu * (Math.log(u) - u) - u * quadratic(this.precision, this.excess(member, c))) / 2
        );
      });
      return members - NU_RATE * nu + Math.log(nu - 2);
    };
    const proposed = 2 + (this.nu - 2) * Math.exp(NU_STRIDE * this.generator.normal());
    if (this.accepts(logTarget(proposed) - logTarget(this.nu))) this.nu = proposed;
  }
}
