/** Whether the data can carry a model at all. Each refusal names the cause and the cure. */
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

const conjunction = new Intl.ListFormat('en-GB');

function quoted(names: string[]): string {
  return conjunction.format(names.map((name) => `"${name}"`));
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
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
      `There are ${counted(names.length, 'column')} but only ${counted(rows, 'complete row')}, too few to estimate correlations. Choose fewer columns or a diagonal structure such as VVI.`,
    );
  }
  const needed = rowsNeeded(name, names.length);
  if (rows < needed) {
    const cure = components > 1 ? 'Fit fewer components' : 'Supply more rows';
    throw new InputError(
      `A ${name.family} ${structure} model with ${counted(components, 'component')} on ${counted(names.length, 'column')} needs at least ${needed} complete rows, and there are only ${rows}. ${cure}, or choose fewer columns or a simpler model.`,
    );
  }
  if (distinctRows < components) {
    throw new InputError(
      `There are only ${counted(distinctRows, 'distinct row')}, too few for ${components} components. Fit fewer components.`,
    );
  }
  if (correlated && dependence) {
    throw new InputError(
      `Column "${names[dependence.column]}" is collinear with ${quoted(dependence.on.map((j) => names[j]))}: it can be computed from them exactly. Leave it out, or choose a diagonal structure such as VVI.`,
    );
  }
}

export function dataWarnings(names: string[], { columns, onLogScale }: Frame): Warning[] {
  const piles = columns.flatMap(({ pile }, j) => {
    if (!pile) return [];
    const value = Number((onLogScale ? Math.exp(pile.value) : pile.value).toPrecision(6));
    return [`${Math.round(100 * pile.share)}% of "${names[j]}" is exactly ${value}`];
  });
  if (piles.length === 0) return [];
  const listed =
    piles.length > 4 ? [...piles.slice(0, 3), `${piles.length - 3} more columns are alike`] : piles;
  const message = `Many values are tied: ${conjunction.format(listed)}. Components are kept wide enough not to collapse onto them, but a cluster may still reflect a detector limit or rounding.`;
  return [{ kind: 'tied', message }];
}
