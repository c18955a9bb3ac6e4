/**
 * The E-step over a worker's rows. The kernel does it wherever a row is a distance and a projection.
 * The other models describe each row in plain code, and are added up here in the same form.
 */
import { familyOf } from '../../families/registry.ts';
import { type Kernel, readStatistics } from '../../kernels/kernel.ts';
import { exp } from '../../numerics/elementary.ts';
import { addTo, logSumExp, type Vector, zeros } from '../../numerics/vector.ts';
import { directionRows } from '../directions/rows.ts';
import { factorRows } from '../factors/rows.ts';
import type { Holes } from '../incomplete/holes.ts';
import { IncompleteRows } from '../incomplete/pass.ts';
import { kernelMixture } from '../model/geometry.ts';
import type { EStep, StandardModel } from './e-step.ts';
import { type Describer, describedPass, describedScan } from './plain-e-step.ts';
import { singlePassOf } from './single-precision.ts';
import { type Totals, totalsFrom } from './sums.ts';

/** Whether the kernel has no step for it. */
const lacksStep = ({ components: [first] }: StandardModel) =>
  Boolean(first.directions ?? first.factors);

export function readTotals(flat: Vector, model: StandardModel): Totals {
  const { components } = model;
  return lacksStep(model)
    ? totalsFrom(flat, components)
    : readStatistics(flat, components[0].location.length);
}

/** Rows in the kernel's memory. A cell that is missing or censored holds a rough value there. */
export class HeldRows {
  readonly kernel: Kernel;
  private readonly incomplete: IncompleteRows;

  constructor(kernel: Kernel, holes: Holes = new Map()) {
    this.kernel = kernel;
    this.incomplete = new IncompleteRows(kernel, holes);
  }

  /** Undefined if a Σ is singular. It lasts until the next call. */
  under(model: StandardModel): EStep | undefined {
    const { kernel } = this;
    if (lacksStep(model)) {
      const describe = this.describer(model);
      return (
        describe && {
          rows: kernel.rows,
          columns: kernel.columns,
          pass: (from, end, stride) => describedPass(describe, model.components, from, end, stride),
          scan: (end, visit) => describedScan(describe, model.components.length, end, visit),
        }
      );
    }
    const mixture = kernelMixture(familyOf(model.family), model.components);
    if (!mixture) return undefined;
    kernel.setMixture(mixture);
    return this.incomplete.holes.size > 0 ? this.incomplete.under(model, mixture) : kernel;
  }

  /** As `under`, for passes alone. */
  passUnder(model: StandardModel): EStep['pass'] | undefined {
    const mayBeSingle = model.single && !lacksStep(model) && this.incomplete.holes.size === 0;
    const single = mayBeSingle && singlePassOf(this.kernel, model);
    if (single) return single;
    const eStep = this.under(model);
    return eStep?.pass.bind(eStep);
  }

  /** By variable, then row: what each row's hidden variables are expected to be. Others are NaN. */
  latent(model: StandardModel, only: 'all' | 'incomplete'): Float32Array[] {
    const describe = this.describer(model);
    const variables: Float32Array[] = [];
    const rows = only === 'all' ? zeros(this.kernel.rows).keys() : this.incomplete.holes.keys();
    for (const row of describe ? rows : []) {
      const views = describe?.(row) ?? [];
      const logTotal = logSumExp(views.map(({ logJoint }) => logJoint));
      let mean: Vector | undefined;
      for (const { logJoint, latent } of views.filter((view) => view.logJoint > logTotal - 30)) {
        const own = latent();
        mean ??= zeros(own.length);
        addTo(mean, own, exp(logJoint - logTotal));
      }
      for (const [j, value] of mean?.entries() ?? []) {
        variables[j] ??= new Float32Array(this.kernel.rows).fill(Number.NaN);
        variables[j][row] = value;
      }
    }
    return variables;
  }

  private describer(model: StandardModel): Describer | undefined {
    const [{ directions, factors }] = model.components;
    if (directions) return directionRows(this.kernel, model);
    return factors ? factorRows(this.kernel, model, factors) : this.incomplete.describer(model);
  }
}
