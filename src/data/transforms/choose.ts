import {
  isBookkeeping,
  isCytometry,
  isFluorescence,
  isMassChannel,
  isScatter,
} from '../channels.ts';
import { numberColumns } from '../dataset.ts';
import { listOf, quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import { spills } from '../preparation/compensate.ts';
import { isCoarse, present, sampleOf } from '../sample.ts';
import type { NumberColumn, Table } from '../table.ts';
import { estimateCofactor, estimateLogicle } from './estimate.ts';
import { nameOfTransform, type Transform } from './transform.ts';

/** One transform for every column, or a word for one that is suited to each. */
export type TransformChoice = Transform | 'auto' | 'logicle';

const NONE: Transform = { kind: 'none' };
/** Fewer rows are more likely patients than events. */
const FEWEST_EVENTS = 500;
const FEWEST_COUNTS = 3;

export function parseTransform(text: string): TransformChoice {
  if (text === 'auto' || text === 'logicle') return text;
  if (text === 'none' || text === 'log') return { kind: text };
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
  if (choice === 'logicle') {
    return { transforms: numberColumns(table, names).map(estimateLogicle), notes: [] };
  }
  if (choice !== 'auto') return { transforms: names.map(() => choice), notes: [] };

  const panel = linearPanel(table);
  const notes = new Map<string, { head: string; reason: string; names: string[] }>();
  const transforms = names.map((name) => {
    const [column] = numberColumns(table, [name]);
    const chosen = column.logAmplified ? afterLogAmplifier(column, table) : onPanel(name, panel);
    if (!chosen) return NONE;
    const head = `Applied ${nameOfTransform(chosen.transform)} to`;
    const note = notes.get(head) ?? { head, reason: chosen.reason, names: [] };
    notes.set(head, { ...note, names: [...note.names, quote(name)] });
    return chosen.transform;
  });
  return {
    transforms,
    notes: [...notes.values()].map((n) => `${n.head} ${listOf(n.names)}, as ${n.reason}.`),
  };
}

type Reasoned = { transform: Transform; reason: string };

function onPanel(name: string, panel: ReturnType<typeof linearPanel>): Reasoned | undefined {
  if (!panel?.markers.includes(name)) return undefined;
  return {
    transform: { kind: 'arcsinh', cofactor: panel.cofactor },
    reason: `this looks like ${panel.technique} cytometry on a linear scale`,
  };
}

/** Compensation makes some values negative, and those have no logarithm. */
function afterLogAmplifier(column: NumberColumn, { spillover }: Table): Reasoned {
  const reason = 'the amplifier was logarithmic';
  if (!spills(spillover) || !spillover.channels.includes(column.name)) {
    return { transform: { kind: 'log' }, reason };
  }
  return { transform: { kind: 'arcsinh', cofactor: estimateCofactor(column) }, reason };
}

/**
 * The markers of a cytometry table that is clearly untransformed. They are judged together, and
 * whichever of them are chosen: a dim marker shows nothing by itself, yet shares the others' scale.
 */
function linearPanel(table: Table) {
  const names = table.columns.map(({ name }) => name);
  const fromInstrument = table.columns.some((column) => column.kind === 'number' && column.limits);
  if ((table.rows < FEWEST_EVENTS && !fromInstrument) || !isCytometry(names)) return undefined;
  const numeric = table.columns
    .filter((column) => column.kind === 'number')
    .filter(({ logAmplified }) => !logAmplified);
  const namesOf = (columns: NumberColumn[]) => columns.map(({ name }) => name);

  const masses = numeric.filter(({ name }) => isMassChannel(name));
  if (masses.length > 0) {
    // After arcsinh:5 even the largest counts are below 15.
    const isLinear = masses.map(spreadOf).some(({ top }) => top > 50);
    return isLinear ? { technique: 'mass', cofactor: 5, markers: namesOf(masses) } : undefined;
  }

  // Beside scatter channels, or among mostly markers, any other measurement is one too, whatever its name.
  const hasScatter = names.some(isScatter);
  const isPanel = hasScatter || names.filter(isFluorescence).length >= numeric.length / 2;
  const markers = numeric.filter(
    ({ name, values }) =>
      !isScatter(name) &&
      (isFluorescence(name) ||
        (isPanel && !isBookkeeping(name) && (hasScatter || !isCoarse(values)))),
  );
  // Counts of ions, whose channels go by their markers alone: many are zero in most cells.
  const counts = markers
    .map(spreadOf)
    .filter(({ median, top }) => Math.abs(median) <= 1 && top > 50);
  if (!hasScatter && counts.length >= Math.max(FEWEST_COUNTS, markers.length / 5))
    return { technique: 'mass', cofactor: 5, markers: namesOf(markers) };

  // Transformed exports end at 1,023 or 4,095, and lack the long right tail of a linear scale.
  // A file that states a wide range needs no bright events to show that, only more than a transform leaves.
  const bright = markers
    .map((column) => ({ ...spreadOf(column), range: column.limits?.highest ?? 0 }))
    .filter(
      ({ bottom, median, top, range }) =>
        (top > 5000 && top - median > 3 * (median - bottom)) || (range > 10_000 && top > 50),
    );
  if (bright.length === 0 || bright.length < markers.length / 4) return undefined;
  const exceeds18Bits = bright.some(({ top, range }) => Math.max(top, range / 2) > 2 ** 19);
  return { technique: 'flow', cofactor: exceeds18Bits ? 6000 : 150, markers: namesOf(markers) };
}

function spreadOf({ values }: NumberColumn) {
  const sorted = present(sampleOf(values)).sort();
  const quantile = (p: number) => sorted[Math.floor(p * (sorted.length - 1))];
  return { bottom: quantile(0.01), median: quantile(0.5), top: quantile(0.995) };
}
