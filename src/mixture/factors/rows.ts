/**
 * The E-step under common factors. Given the row and V, the factors are normal. With K = Ω(Ω + F⁻¹)⁻¹:
 *
 *   U − ξ ~ N(e + V·s, V·M)      e = K(t − ξ)      s = ζ − Kζ      M = Ω − KΩ
 */

import type { Position } from '../../families/family.ts';
import { hyperbolicRow } from '../../families/hyperbolic-skew-t.ts';
import { t } from '../../families/t.ts';
import type { Kernel } from '../../kernels/kernel.ts';
import { log } from '../../numerics/elementary.ts';
import { added, applied, inverted, timesTransposed } from '../../numerics/matrix.ts';
import { addTo, plus, times } from '../../numerics/vector.ts';
import type { StandardModel } from '../em/e-step.ts';
import type { Describer, RowView } from '../em/plain-e-step.ts';
import { addOuter } from '../em/sums.ts';
import { skewnessOf } from '../model/geometry.ts';
import type { Factors } from '../model/parameters.ts';
import { type Projected, projectorOf } from './geometry.ts';

function symmetricRow(at: Position, tail: number[]): ReturnType<typeof hyperbolicRow> {
  const { e1, tail1 = 0 } = t.expectations(at, tail);
  return { logDensity: t.logDensity(at, tail, at.dimension), e1, e2: 1, e3: 0, tail1 };
}

/** The hidden variables that it reports are the factor scores E[U]. */
export function factorRows(
  kernel: Kernel,
  { components }: StandardModel,
  factors: Factors,
): Describer | undefined {
  const projector = projectorOf(factors);
  const viewers: ((row: Projected) => RowView)[] = [];
  for (const component of components) {
    const geometry = projector?.within(component);
    if (!geometry) return undefined;
    const { location, scale, skewness, nu = Number.NaN } = component;
    const gain = timesTransposed(scale, inverted(geometry.scale));
    const drift = plus(skewnessOf(component), applied(gain, skewnessOf(component)), -1);
    const doubt = added(scale, timesTransposed(gain, scale), -1);
    const logConstant = log(component.weight) - geometry.logDeterminant / 2;

    viewers.push((row) => {
      const at = geometry.positionOf(row);
      const { logDensity, e1, e3, tail1 } = (skewness ? hyperbolicRow : symmetricRow)(at, [nu]);
      const offset = plus(row.scores, location, -1);
      return {
        logJoint: logConstant + logDensity,
        distance: at.distance,
        projection: at.projection,
        latent: () => plus(plus(location, applied(gain, offset)), drift, e3),
        addTo(sums, z) {
          const e = applied(gain, offset);
          const weighted = plus(drift, e, e1);
          const mean = plus(e, drift, e3);
          sums.n += z;
          sums.s1 += z * e1;
          sums.s2 += z;
          sums.s3 += z * e3;
          sums.tail1 += z * tail1;
          sums.tail2 += z * (tail1 - e1);
          addTo(sums.a, weighted, z);
          addTo(sums.b, mean, z);
          addOuter(sums.c, z, weighted, e);
          addOuter(sums.c, z, mean, drift);
          for (const [k, line] of sums.c.entries()) addTo(line, doubt[k], z);
          if (!sums.factors) return;

          const { a, b, cross, squares } = sums.factors;
          const { centred } = row;
          sums.factors.squaredWeights += (z * e1) ** 2;
          addTo(a, offset, z * e1);
          addTo(b, offset, z);
          addOuter(cross, z, centred, plus(weighted, times(location, e1)));
          for (let j = 0; j < centred.length; j++) squares[j] += z * e1 * centred[j] ** 2;
        },
      };
    });
  }
  return (
    projector &&
    ((row) => {
      const projected = projector.project(kernel.row(row));
      return viewers.map((view) => view(projected));
    })
  );
}
