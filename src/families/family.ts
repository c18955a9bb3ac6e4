/**
 * Every family is a normal with a latent scale W and a latent shift T:
 *
 *   Y = μ + δ·T + N(0, Σ)/√W        Ω = Σ + δδ'        α² = 1 + δ'Σ⁻¹δ
 *
 * so its density sees a row only through a distance d and a projection A.
 */
import type { KernelMixture } from '../kernels/kernel.ts';
import type { Random } from '../numerics/random.ts';

/** Where a row lies as seen from a component, with r = y − μ. */
export interface Position {
  /** d = r'Ω⁻¹r. */
  distance: number;
  /** A = δ'Σ⁻¹r/α. */
  projection: number;
  alpha: number;
  /** The number of coordinates of r. */
  dimension: number;
}

/** A component's tail parameters, in the order of its family's `tail.parameters`. */
export type Tail = number[];

export interface TailParameter {
  name: 'nu' | 'gamma';
  lowest: number;
  highest: number;
  /** The values from which starts are drawn. */
  starts: number[];
}

/** Posterior-weighted means of E[W] and of the two tail expectations of the family's kernel step. */
export interface TailMeans {
  e1: number;
  tail1: number;
  tail2: number;
}

export interface TailRule {
  parameters: TailParameter[];
  /** Whether ν is the degrees of freedom of a t distribution. */
  degreesOfFreedom: boolean;
  /** The M-step, before limits are applied. */
  maximise(means: TailMeans, p: number): Tail;
  /** The slope of the log-likelihood per row in each parameter. */
  score(means: TailMeans, tail: Tail, p: number): number[];
  /** Roughly the observed information per row. It scales steps, and has no bearing on the result. */
  information(tail: Tail, p: number): number[];
}

/** The E-step for one row: E[W | y], E[WT | y], E[WT² | y], and what the tail's rule takes means of. */
export interface Expectations {
  e1: number;
  e2?: number;
  e3?: number;
  tail1?: number;
  /** Only `plainKernel` reads it. */
  tail2?: number;
}

/** The mean is μ + E[T]·δ, and the covariance is E[1/W]·Σ + Var[T]·δδ'. Any may be infinite. */
export interface LatentMoments {
  shiftMean: number;
  shiftVariance: number;
  spread: number;
}

/** A measure of how far out a row lies. Unless it is simulated, its law does not depend on α. */
export interface RadiusLaw {
  simulated?: boolean;
  of(at: Position, tail: Tail): number;
  cdf(radius: number, tail: Tail, p: number, alpha: number): number;
  describe(tail: Tail, p: number): string;
}

export interface Family<Id extends string = string> {
  id: Id;
  name: string;
  /** One line for menus and help. */
  summary: string;
  /** The density in one line, in the symbols at the top of this file; ^(…) is a superscript. */
  formula: string;
  skewed: boolean;
  /** The family describes log y rather than y. */
  onLogScale?: boolean;
  /** δ·T is a sum over several directions, which are free or along the axes: see cfust.ts. */
  directions?: 'free' | 'axes';
  /** Σ is that of a few factors that the components share: see common-factor.ts. */
  factors?: boolean;
  /** It is fitted only when it is named, as those two kinds are. */
  specialised?: boolean;
  tail?: TailRule;
  /** The tail at whose moments a component is matched to a cloud of rows; by default, the lightest. */
  shapingTail?(tail: Tail): Tail;

  /**
   * log f + ½·log|Ω|: the readable definition, against which the kernel is tested.
   * With fewer coordinates than the model's p, it is the marginal density of those.
   */
  logDensity(at: Position, tail: Tail, p: number): number;
  expectations(at: Position, tail: Tail): Expectations;
  radius: RadiusLaw;
  moments(tail: Tail, p: number): LatentMoments;
  drawLatent(random: Random, tail: Tail, p: number): { w: number; t: number };

  /** A step in `kernels/assembly/steps/`, or `plainKernel`. */
  kernel: Pick<KernelMixture, 'step' | 'fill'> & {
    /** The part of `logDensity` that the step leaves out, and the constants that the step reads. */
    constants(tail: Tail, p: number): { logNormaliser: number; constants: number[] };
  };
}

/** What a component stores of its tail parameters. */
export type NamedTail = Partial<Record<TailParameter['name'], number>>;

export function tailOf(family: Family, component: NamedTail): Tail {
  return family.tail?.parameters.map(({ name }) => component[name] ?? Number.NaN) ?? [];
}

export function namedTail(family: Family, tail: Tail): NamedTail {
  const named: NamedTail = {};
  for (const [i, { name }] of (family.tail?.parameters ?? []).entries()) named[name] = tail[i];
  return named;
}
