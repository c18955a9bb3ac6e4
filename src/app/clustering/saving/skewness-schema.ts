/** A finished test of skewness, as projects hold it. The rules of schema.ts apply. */
import * as v from 'valibot';
import { Finite, Ordinal } from '../../../data/stored.ts';

const Vector = v.array(Finite);
const Names = v.pipe(v.array(v.string()), v.nonEmpty());
const Evidence = v.object({
  logB10: Finite,
  standardError: Finite,
  ess: Finite,
  particles: Finite,
});
const SkewNormal = v.object({ xi: Vector, sigma: v.array(Vector), psi: Vector, eta: Vector });

const Estimate = v.object({
  parameter: v.picklist(['xi', 'omega', 'rho', 'psi', 'delta', 'alpha']),
  columns: Names,
  median: Finite,
  mean: v.optional(Finite),
  sd: v.optional(Finite),
  interval: v.optional(v.tuple([Finite, Finite])),
  skewNormalFit: v.optional(Finite),
  normalFit: v.optional(Finite),
});

export const SavedTestSchema = v.pipe(
  v.object({
    columns: Names,
    /** Absent for a test of all rows. */
    cluster: v.optional(Ordinal),
    /** Stands for the tested rows, which are chosen again from the data. */
    fingerprint: v.string(),
    options: v.object({
      particles: Ordinal,
      prior: v.picklist(['uniform', 'product']),
      seed: Finite,
    }),
    evidence: Evidence,
    iterations: v.array(Evidence),
    estimates: v.array(Estimate),
    draws: v.pipe(v.array(SkewNormal), v.nonEmpty()),
    normal: SkewNormal,
    logLik: v.object({ normal: Finite, skewNormal: v.optional(Finite) }),
    warnings: v.array(v.string()),
  }),
  v.check(({ columns, draws, normal }) =>
    [normal, ...draws].every(({ xi, sigma, psi, eta }) =>
      [xi, sigma, psi, eta, ...sigma].every(({ length }) => length === columns.length),
    ),
  ),
);

export type SavedTest = v.InferOutput<typeof SavedTestSchema>;
