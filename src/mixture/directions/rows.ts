/** The E-step for components that are skewed in several directions. */
import { cfustAt } from '../../families/cfust.ts';
import type { Kernel } from '../../kernels/kernel.ts';
import { log } from '../../numerics/elementary.ts';
import { digamma } from '../../numerics/special.ts';
import { addTo, plus, type Vector } from '../../numerics/vector.ts';
import type { StandardModel } from '../em/e-step.ts';
import type { Describer, RowView } from '../em/plain-e-step.ts';
import { addOuter } from '../em/sums.ts';

/** The hidden variable that it reports is E[W], which is small for an outlier. */
export function directionRows(
  kernel: Kernel,
  { components, rough }: StandardModel,
): Describer | undefined {
  const viewers: ((y: Vector) => RowView)[] = [];
  for (const { weight, location, scale, directions = [], nu = Number.NaN } of components) {
    const at = cfustAt({ location, scale, directions, nu }, rough ? 127 : 1021);
    if (!at) return undefined;
    const m = nu + location.length;
    const logWeight = log(weight);
    const digammaOfHalf = digamma(m / 2);

    viewers.push((y) => {
      const { logDensity, distance, moments } = at(y);
      return {
        logJoint: logWeight + logDensity,
        distance,
        projection: 0,
        latent: () => [moments().w],
        addTo(sums, z) {
          const { w, logW, wu, wuu } = moments();
          const x = plus(y, location, -1);
          sums.n += z;
          sums.s1 += z * w;
          sums.tail1 += z * logW;
          // The one-step-late stand-in for E[log W] − E[W].
          sums.tail2 += z * (digammaOfHalf - log((nu + distance) / 2) - m / (nu + distance));
          addTo(sums.a, x, z * w);
          addOuter(sums.c, z * w, x);
          if (!sums.shifts) return;
          addTo(sums.shifts.s2, wu, z);
          for (const [k, row] of sums.shifts.s3.entries()) addTo(row, wuu[k], z);
          addOuter(sums.shifts.b, z, wu, x);
        },
      };
    });
  }
  return (row) => {
    const y = kernel.row(row);
    return viewers.map((view) => view(y));
  };
}
