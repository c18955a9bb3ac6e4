/**
 * A Gibbs sampler for curves with random coefficients φᵢ, whose mean is β. With sᵢ = tᵢ − c and c = E[tᵢ]:
 *
 *   yᵢ ~ N(curve(φᵢ), σe²/uᵢ),   φᵢ ~ N(β + Δ·sᵢ, Γ/uᵢ),   tᵢ ~ N⁺(0, 1/uᵢ),   uᵢ ~ Gamma(ν/2, rate ν/2).
 *
 * Coefficients of a nonlinear curve, and ν, take Metropolis steps. After Masjkur and Folmer (2018).
 */
import { meanSize } from '../../../families/laws/skew-t.ts';
import {
  added,
  applied,
  diagonalMatrix,
  inverted,
  type Matrix,
  plusOuter,
  positiveCholesky,
  scaled,
  solveLower,
  solveUpper,
  zeroMatrix,
} from '../../../numerics/matrix.ts';
import { drawInverseWishart } from '../../../numerics/multivariate.ts';
import type { Random } from '../../../numerics/random.ts';
import { LOG_TWO_PI, logGamma } from '../../../numerics/special.ts';
import { IntervalDraws } from '../../../numerics/truncated-normal.ts';
import { addTo, dot, plus, sum, times, type Vector, zeros } from '../../../numerics/vector.ts';
import type { Group } from '../problem.ts';
import type { RowCurve } from './curve.ts';
import { NU_RATE, type Pooled, type Priors } from './priors.ts';

/** In units of the conditional's own spread, and of log(ν − 2). */
const CURVE_STRIDE = 1.2;
const NU_STRIDE = 0.7;

export interface Hierarchy {
  y: Float64Array;
  groups: Group[];
  curve: RowCurve;
  /** The places of the coefficients that differ between groups, and of those that all share. */
  random: number[];
  common: number[];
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
  /** J'J of its rows, in the random and in the common coefficients. */
  grams: [Matrix, Matrix];
}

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
  private gradients: Vector[] = [];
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
      grams: [[], []],
    }));
    this.linearise();
  }

  /** Sets the proposals by the curve's slopes at β. After the warm-up they must stay as they are. */
  linearise(): void {
    const { curve, random, common } = this.model;
    const gradients = curve.gradients(this.beta);
    if (!gradients.every((row) => row.every(Number.isFinite))) return;
    this.gradients = gradients;
    for (const member of this.members) {
      const gram = (places: number[]) =>
        member.rows.reduce(
          (total, row) => plusOuter(total, 1, at(gradients[row], places)),
          zeroMatrix(places.length),
        );
      member.grams = [gram(random), gram(common)];
    }
  }

  sweep(): void {
    const { hasSkew, hasTails, common } = this.model;
    const c = this.centreAt(this.nu);
    for (const member of this.members) {
      this.drawCoefficients(member, c);
      if (hasSkew) this.drawSkewing(member, c);
      if (hasTails) this.drawWeight(member, c);
    }
    if (common.length > 0) this.drawCommon();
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

  private centreAt(nu: number): number {
    return this.model.hasTails ? meanSize(nu) : Math.sqrt(2 / Math.PI);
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

  /**
   * Moves these coefficients of these members by one shared step, which it returns. Their prior is normal, with the
   * precision `prior` and a mean that lies `offset` below them.
   */
  private move(members: Member[], block: 0 | 1, prior: Matrix, offset: Vector): Vector {
    const { y, curve, random, common } = this.model;
    const places = block === 0 ? random : common;
    const P = members.reduce(
      (total, { u, grams }) => added(total, grams[block], u / this.sigma2),
      prior,
    );
    const h = curve.isLinear ? times(applied(prior, offset), -1) : zeros(places.length);
    if (curve.isLinear) {
      for (const { rows, u, coefficients } of members)
        for (const row of rows)
          addTo(
            h,
            at(this.gradients[row], places),
            (u * (y[row] - curve.value(coefficients, row))) / this.sigma2,
          );
    }
    const step = this.drawFrom(P, h, curve.isLinear ? 1 : CURVE_STRIDE);
    let loss = quadratic(prior, plus(offset, step)) - quadratic(prior, offset);
    const proposals = members.map((member) => {
      const coefficients = member.coefficients.slice();
      for (const [k, j] of places.entries()) coefficients[j] += step[k];
      const squares = this.squaresOf(member.rows, coefficients);
      loss += (member.u * (squares - member.squares)) / this.sigma2;
      return { coefficients, squares };
    });
    if (!curve.isLinear && !this.accepts(-loss / 2)) return zeros(places.length);
    for (const [i, member] of members.entries()) Object.assign(member, proposals[i]);
    return step;
  }

  private drawCoefficients(member: Member, c: number): void {
    this.move([member], 0, scaled(this.precision, member.u), this.excess(member, c));
  }

  private drawCommon(): void {
    const { common, priors } = this.model;
    const prior = diagonalMatrix(common.map((j) => 1 / priors.variances[j]));
    const step = this.move(
      this.members,
      1,
      prior,
      common.map((j) => this.beta[j] - priors.centre[j]),
    );
    for (const [k, j] of common.entries()) this.beta[j] += step[k];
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
      const c = this.centreAt(nu);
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
