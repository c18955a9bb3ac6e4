import { familyOf } from '../../../families/registry.ts';
import { Kernel } from '../../../kernels/kernel.ts';
import { HeldRows } from '../../../mixture/em/held-rows.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { indexOfMax } from '../../../numerics/vector.ts';

/** Each point's component, from 1, under a model that is still being fitted; 0 if it is incomplete. */
export function likeliestComponents(model: MixtureModel, points: number[][]): number[] {
  const { family, factors } = model;
  const scaled = familyOf(family).onLogScale ? points.map((point) => point.map(Math.log)) : points;
  const complete = [...scaled.keys()].filter((i) => scaled[i].every(Number.isFinite));
  const likeliest = points.map(() => 0);

  const kernel = Kernel.fromColumns(
    model.columns.map((_, j) => Float64Array.from(complete, (i) => scaled[i][j])),
  );
  const components = model.components.map((component) => ({ ...component, factors }));
  new HeldRows(kernel)
    .under({ family, components, rough: true })
    ?.scan(complete.length, (sheets, from, count) => {
      for (let i = 0; i < count; i++)
        likeliest[complete[from + i]] = 1 + indexOfMax(sheets.map(({ posterior }) => posterior[i]));
    });
  return likeliest;
}
