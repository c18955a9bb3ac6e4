/** The standard errors and the bootstrap intervals, which `fit` and `cluster` give on request. */

import { type ColumnTransform, nameOfTransform } from '../../cytometry/transforms/transform.ts';
import { isCytometry } from '../../data/channels/roles.ts';
import { formatNumber } from '../../data/format.ts';
import type { Component, MixtureModel } from '../../mixture/model/parameters.ts';
import { DEFAULT_OPTIONS } from '../../mixture/search/options.ts';
import type {
  ClusterIntervals,
  Engine,
  Fit,
  Interval,
  StandardErrors,
} from '../../mixture/types.ts';
import type { GroupMethod } from '../../study/groups.ts';
import { aligned, withProgress } from '../terminal.ts';
import type { FitValues } from './options.ts';

export interface Uncertainty {
  standardErrors?: StandardErrors;
  intervals?: ClusterIntervals;
}

const NOT_BY_LIKELIHOOD: StandardErrors = {
  withheld:
    'These populations were not fitted by maximum likelihood, so standard errors would not be valid. Give --bootstrap 200 for intervals.',
};

export async function uncertaintyOf(
  engine: Engine,
  { model, found }: Fit,
  groups: number[] | undefined,
  method: GroupMethod,
  values: FitValues,
): Promise<Uncertainty> {
  const { bootstrap: resamples, seed, nu = DEFAULT_OPTIONS.nu } = values;
  const answer: Uncertainty = {};
  if (values['standard-errors'])
    answer.standardErrors = found ? NOT_BY_LIKELIHOOD : await engine.standardErrors(model, nu);
  if (resamples) {
    const automatic = found && (method.automatic ?? { events: isCytometry(model.columns) });
    const request = { model, groups, options: { ...method.options, seed }, automatic, resamples };
    answer.intervals = await withProgress('Resampling', (onProgress) =>
      engine.intervals(request, { onProgress }),
    );
  }
  return answer;
}

export const titleOf = (one: ColumnTransform) =>
  one.kind === 'none' ? one.column : `${one.column} (${nameOfTransform(one)})`;

export function uncertaintyWarnings({ standardErrors, intervals }: Uncertainty): string[] {
  const tails = standardErrors?.components?.map(
    ({ withheld }, g) => withheld && `Component ${g + 1}: ${withheld}`,
  );
  const withheld = [standardErrors?.withheld, ...(tails ?? [])].flatMap((text) => text || []);
  return [...withheld, ...(intervals?.warnings ?? [])];
}

/** All but Σ, whose many entries are left to the JSON. */
function entriesOf(
  { weight, location, skewness, nu, gamma }: Partial<Component>,
  titles: string[],
) {
  return [
    { name: 'weight', value: weight },
    ...titles.map((title, j) => ({ name: `location ${title}`, value: location?.[j] })),
    ...titles.map((title, j) => ({ name: `skewness ${title}`, value: skewness?.[j] })),
    { name: 'nu', value: nu },
    { name: 'gamma', value: gamma },
  ];
}

export function uncertaintySections(
  { standardErrors, intervals }: Uncertainty,
  model: MixtureModel,
  transforms: ColumnTransform[],
): string[] {
  const titles = transforms.map(titleOf);
  const sections: string[] = [];
  if (standardErrors?.components) {
    const lines = standardErrors.components.flatMap((own, g) => {
      const estimates = entriesOf(model.components[g], titles);
      return entriesOf(own, titles).flatMap(({ name, value }, i) => {
        if (value === undefined) return [];
        const estimate = formatNumber(estimates[i].value ?? NaN);
        return [[String(g + 1), name, estimate, formatNumber(value, 2)]];
      });
    });
    sections.push(aligned([['component', 'parameter', 'estimate', 'standard error'], ...lines], 2));
  }
  if (intervals) {
    const ends = ({ estimate, lower, upper }: Interval) =>
      [estimate, lower, upper].map((value) => formatNumber(value));
    const lines = intervals.clusters.flatMap(({ share, means = [] }, k) => [
      [String(k + 1), 'share', ...ends(share)],
      ...means.map((mean, j) => [String(k + 1), `mean ${titles[j]}`, ...ends(mean)]),
    ]);
    const table = aligned([['cluster', 'figure', 'estimate', 'lower', 'upper'], ...lines], 2);
    sections.push(`95% intervals from ${intervals.resamples} resamples\n${table}`);
  }
  return sections;
}
