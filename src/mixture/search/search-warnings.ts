/** What a user should know of the data and of a search as a whole. Those on one fit are in fit-warnings.ts. */
import { countOf, listOf } from '../../data/format.ts';
import { exp } from '../../numerics/elementary.ts';
import { nameOfModel } from '../em/problem.ts';
import type { DistributedRows } from '../parallel/distributed-rows.ts';
import type { Rank } from '../rows/rank.ts';
import type { Frame } from '../rows/standardise.ts';
import type { Candidate, Fit, SearchOptions, Warning } from '../types.ts';

function shortList(items: string[]): string {
  return listOf(
    items.length > 4 ? [...items.slice(0, 3), `${items.length - 3} more columns are alike`] : items,
  );
}

function shown(value: number, { onLogScale }: Frame): number {
  return Number((onLogScale ? exp(value) : value).toPrecision(6));
}

function tieWarnings(names: string[], frame: Frame): Warning[] {
  const ties = frame.columns.flatMap(({ tie }, j) =>
    tie
      ? [`${Math.round(100 * tie.share)}% of "${names[j]}" is exactly ${shown(tie.value, frame)}`]
      : [],
  );
  if (ties.length === 0) return [];
  const message = `Many values are tied: ${shortList(ties)}. Fits that collapse onto tied values are avoided, but a cluster may still reflect a detector limit or rounding, and groups of identical rows may be missed.`;
  return [{ kind: 'tied', message }];
}

export function farValueWarnings(names: string[], frame: Frame): Warning[] {
  const outliers = frame.columns.flatMap(({ outlier }, j) =>
    outlier === undefined ? [] : [`"${names[j]}" reaches ${shown(outlier, frame)}`],
  );
  if (outliers.length === 0) return [];
  const message = `Some values lie very far from the rest: ${shortList(outliers)}. They can take up a component or distort one. If they are errors or codes for a missing value, clear them; otherwise consider a transform.`;
  return [{ kind: 'data', message }];
}

/** Only a diagonal structure gets this far with collinear columns. */
function dependenceWarnings(names: string[], { dependence, rows }: Rank): Warning[] {
  if (!dependence || rows <= names.length) return [];
  const message = `Column "${names[dependence.column]}" can be computed from the others. A diagonal structure cannot follow that, and makes up for it with extra components. Leave it out.`;
  return [{ kind: 'data', message }];
}

function sizeWarnings({ model, parameters }: Fit, rows: number): Warning[] {
  if (!model.grid || rows >= parameters) return [];
  const message = `There are only ${countOf(rows, 'table')} for ${parameters} parameters, so take the fit as an illustration.`;
  return [{ kind: 'data', message }];
}

function choiceWarnings(
  best: Fit,
  candidates: Candidate[],
  { components, criterion, factors }: SearchOptions,
): Warning[] {
  const warnings: Warning[] = [];
  const most = best.model.components.length;
  if (components.length > 1 && most === components.at(-1)) {
    warnings.push({
      kind: 'range',
      message: `${criterion.toUpperCase()} is best at ${most} components, the most that were tried, so more might fit better still.`,
    });
  }
  if (factors.length > 1 && nameOfModel(best.model).factors === factors.at(-1)) {
    const message = `${criterion.toUpperCase()} is best at ${factors.at(-1)} factors, the most that were tried, so more might fit better still.`;
    warnings.push({ kind: 'range', message });
  }
  const setAside = candidates.find(
    ({ fit }) => fit?.degenerate && fit[criterion] < best[criterion],
  );
  if (setAside) {
    warnings.push({
      kind: 'set-aside',
      message: `A model with ${setAside.components} components has a lower ${criterion.toUpperCase()}, but only because a component collapsed onto a few rows or tied values, so it was set aside.`,
    });
  }
  const failures = candidates.flatMap(({ failure }) => failure ?? []);
  if (failures.length > 0) {
    warnings.push({
      kind: 'data',
      message: `${failures.length} of ${candidates.length} models could not be fitted. ${failures[0]}`,
    });
  }
  return warnings;
}

export function searchWarnings(
  best: Fit,
  candidates: Candidate[],
  rows: DistributedRows,
  options: SearchOptions,
): Warning[] {
  const { columns, factors, grid } = best.model;
  return [
    ...tieWarnings(columns, rows.frame),
    ...farValueWarnings(columns, rows.frame),
    ...(factors || grid ? [] : dependenceWarnings(columns, rows.rank)),
    ...sizeWarnings(best, rows.count),
    ...choiceWarnings(best, candidates, options),
  ];
}
