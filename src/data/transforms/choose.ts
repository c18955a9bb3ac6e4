import {
  isBookkeeping,
  isCytometry,
  isFluorescence,
  isMassChannel,
  isScatter,
} from '../channels.ts';
import { listOf, quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import { present, sampleOf } from '../sample.ts';
import type { NumberColumn, Table } from '../table.ts';
import { nameOfTransform, type Transform } from './transform.ts';

/** One transform for every column, or `auto` to decide from the data. */
export type TransformChoice = Transform | 'auto';

const NONE: Transform = { kind: 'none' };
/** Fewer rows are more likely patients than events. */
const FEWEST_EVENTS = 500;

export function parseTransform(text: string): TransformChoice {
  if (text === 'auto') return text;
  if (text === 'none' || text === 'log') return { kind: text };
  if (text === 'logicle') return { kind: text, T: 262144, W: 0.5, M: 4.5, A: 0 };
  const cofactor = Number(/^arcsinh:(.+)$/.exec(text)?.[1]);
  if (cofactor > 0 && cofactor < Infinity) return { kind: 'arcsinh', cofactor };
  throw new InputError(
    `${quote(text)} is not a transform. Choose auto, none, log, logicle, or arcsinh with a positive cofactor, as in arcsinh:150.`,
  );
}

/** A transform for each named column. The notes tell of any that `auto` applied. */
export function chooseTransforms(
  table: Table,
  names: readonly string[],
  choice: TransformChoice,
): { transforms: Transform[]; notes: string[] } {
  if (choice !== 'auto') return { transforms: names.map(() => choice), notes: [] };

  const panel = linearPanel(table);
  const affected = names.filter((name) => panel?.markers.includes(name));
  if (!panel || affected.length === 0) return { transforms: names.map(() => NONE), notes: [] };
  const transform: Transform = { kind: 'arcsinh', cofactor: panel.cofactor };
  return {
    transforms: names.map((name) => (affected.includes(name) ? transform : NONE)),
    notes: [
      `Applied ${nameOfTransform(transform)} to ${listOf(affected.map(quote))}, as this looks like ${panel.technique} cytometry on a linear scale.`,
    ],
  };
}

/**
 * The markers of a cytometry table that is clearly untransformed. They are judged together, and
 * whichever of them are chosen: a dim marker shows nothing by itself, yet shares the others' scale.
 */
function linearPanel(table: Table) {
  const names = table.columns.map(({ name }) => name);
  if (table.rows < FEWEST_EVENTS || !isCytometry(names)) return undefined;
  const numeric = table.columns.filter((column) => column.kind === 'number');
  const namesOf = (columns: NumberColumn[]) => columns.map(({ name }) => name);

  const masses = numeric.filter(({ name }) => isMassChannel(name));
  if (masses.length > 0) {
    // After arcsinh:5 even the largest counts are below 15.
    const isLinear = masses.map(spreadOf).some(({ top }) => top > 50);
    return isLinear ? { technique: 'mass', cofactor: 5, markers: namesOf(masses) } : undefined;
  }

  // Beside scatter channels, any other measurement is a marker, whatever its name.
  const hasScatter = names.some(isScatter);
  const markers = numeric.filter(
    ({ name }) =>
      !isScatter(name) && (isFluorescence(name) || (hasScatter && !isBookkeeping(name))),
  );
  // Transformed exports end at 1,023 or 4,095, and lack the long right tail of a linear scale.
  const bright = markers
    .map(spreadOf)
    .filter(({ bottom, median, top }) => top > 10_000 && top - median > 3 * (median - bottom));
  if (bright.length === 0 || bright.length < markers.length / 4) return undefined;
  const exceeds18Bits = bright.some(({ top }) => top > 2 ** 19);
  return { technique: 'flow', cofactor: exceeds18Bits ? 6000 : 150, markers: namesOf(markers) };
}

function spreadOf({ values }: NumberColumn) {
  const sorted = present(sampleOf(values)).sort();
  const quantile = (p: number) => sorted[Math.floor(p * (sorted.length - 1))];
  return { bottom: quantile(0.01), median: quantile(0.5), top: quantile(0.995) };
}
