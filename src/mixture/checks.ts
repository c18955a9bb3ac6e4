/** Whether the data can carry a model at all. Each refusal names the cause and the cure. */
import { countOf } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Dataset } from '../data/table.ts';
import { familyOf } from '../families/registry.ts';
import type { Frame } from './frame.ts';
import type { RowIndex } from './rows.ts';
import { structureOf } from './structures.ts';
import type { Survey } from './survey.ts';
import type { CandidateName, Warning } from './types.ts';

/** A pass costs the square of this, and an M-step its cube. */
const MOST_COLUMNS = 200;
/** Variances of anything narrower would come close to underflow. */
const LEAST_RANGE = 1e-140;

const conjunction = new Intl.ListFormat('en-GB');

function quoted(names: string[]): string {
  return conjunction.format(names.map((name) => `"${name}"`));
}

/** Faults that rule out every model. */
export function checkColumns({ names, columns }: Dataset, { complete, counts }: RowIndex): void {
  if (columns.length > MOST_COLUMNS) {
    throw new InputError(
      `${columns.length} columns are chosen, and the limit is ${MOST_COLUMNS}. Choose fewer.`,
    );
  }
  if (complete.length < 2) {
    const cure =
      counts.partial + counts.empty > 0
        ? 'Leave out the columns with missing cells.'
        : 'Supply more rows.';
    throw new InputError(
      `There ${complete.length === 1 ? 'is only 1 row' : 'are no rows'} with a value in every chosen column. ${cure}`,
    );
  }
  for (const [j, column] of columns.entries()) {
    const first = column[complete[0]];
    if (complete.every((row) => column[row] === first)) {
      throw new InputError(
        `Column "${names[j]}" is constant (always ${first}), so it cannot separate clusters. Leave it out.`,
      );
    }
    if (complete.every((row) => Math.abs(column[row] - first) < LEAST_RANGE)) {
      throw new InputError(
        `The values of "${names[j]}" differ by less than ${LEAST_RANGE}, which is too little to fit. Rescale the column.`,
      );
    }
    const twin = columns
      .slice(0, j)
      .findIndex((other) => complete.every((row) => other[row] === column[row]));
    if (twin >= 0)
      throw new InputError(
        `Column "${names[j]}" is a duplicate of "${names[twin]}". Leave one of them out.`,
      );
  }
}

export function checkPositive({ names, columns }: Dataset): void {
  for (const [j, column] of columns.entries()) {
    const row = column.findIndex((value) => value <= 0);
    if (row >= 0) {
      throw new InputError(
        `The lognormal family needs positive values, but row ${row + 1} of "${names[j]}" is ${column[row]}. Choose another family or leave that column out.`,
      );
    }
  }
}

function rowsNeeded({ family, structure, components }: CandidateName, p: number): number {
  const each = familyOf(family).skewed ? 3 : 2;
  const { orientation } = structureOf(structure);
  if (orientation === 'I') return components * each;
  return orientation === 'E' ? components * each + p - 1 : components * (each + p - 1);
}

export function checkCandidate(
  name: CandidateName,
  names: string[],
  { rows, distinctRows, dependence }: Survey,
): void {
  const { structure, components } = name;
  const correlated = structureOf(structure).orientation !== 'I';
  if (correlated && rows <= names.length) {
    throw new InputError(
      `There are ${countOf(names.length, 'column')} but only ${countOf(rows, 'complete row')}, too few to estimate correlations. Choose fewer columns, or the normal family with a diagonal structure such as VVI.`,
    );
  }
  // A heavy-tailed component can then shrink onto one row, and gain more there than the others lose.
  if (familyOf(name.family).tail && rows <= names.length) {
    throw new InputError(
      `There are ${countOf(names.length, 'column')} but only ${countOf(rows, 'complete row')}, too few to estimate heavy tails. Choose fewer columns or the normal family.`,
    );
  }
  const needed = rowsNeeded(name, names.length);
  if (rows < needed) {
    const cure = components > 1 ? 'Fit fewer components' : 'Supply more rows';
    throw new InputError(
      `A ${name.family} ${structure} model with ${countOf(components, 'component')} on ${countOf(names.length, 'column')} needs at least ${needed} complete rows, and there are only ${rows}. ${cure}, or choose fewer columns or a simpler model.`,
    );
  }
  if (distinctRows < components) {
    throw new InputError(
      `There are only ${countOf(distinctRows, 'distinct row')}, too few for ${components} components. Fit fewer components.`,
    );
  }
  if (correlated && dependence) {
    throw new InputError(
      `Column "${names[dependence.column]}" is collinear with ${quoted(dependence.on.map((j) => names[j]))}: it can be computed from them, exactly or nearly so. Leave it out.`,
    );
  }
}

function shortList(items: string[]): string {
  return conjunction.format(
    items.length > 4 ? [...items.slice(0, 3), `${items.length - 3} more columns are alike`] : items,
  );
}

export function dataWarnings(names: string[], { columns, onLogScale }: Frame): Warning[] {
  const shown = (value: number): number =>
    Number((onLogScale ? Math.exp(value) : value).toPrecision(6));
  const ties = columns.flatMap(({ tie }, j) =>
    tie ? [`${Math.round(100 * tie.share)}% of "${names[j]}" is exactly ${shown(tie.value)}`] : [],
  );
  const outliers = columns.flatMap(({ outlier }, j) =>
    outlier === undefined ? [] : [`"${names[j]}" reaches ${shown(outlier)}`],
  );

  const warnings: Warning[] = [];
  if (ties.length > 0) {
    const message = `Many values are tied: ${shortList(ties)}. Fits that collapse onto tied values are avoided, but a cluster may still reflect a detector limit or rounding, and groups of identical rows may be missed.`;
    warnings.push({ kind: 'tied', message });
  }
  if (outliers.length > 0) {
    const message = `Some values lie very far from the rest: ${shortList(outliers)}. They can take up a component or distort one. If they are errors or codes for a missing value, clear them; otherwise consider a transform.`;
    warnings.push({ kind: 'data', message });
  }
  return warnings;
}

/** Only a diagonal structure gets this far with collinear columns. */
export function dependenceWarnings(names: string[], { dependence, rows }: Survey): Warning[] {
  if (!dependence || rows <= names.length) return [];
  const message = `Column "${names[dependence.column]}" can be computed from the others. A diagonal structure cannot follow that, and makes up for it with extra components. Leave it out.`;
  return [{ kind: 'data', message }];
}
