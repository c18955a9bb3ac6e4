import {
  isCytometry,
  isFluorescence,
  isMassChannel,
  isSignal,
  measuresScatter,
} from '../../data/channels/roles.ts';
import { spills } from '../../data/channels/spillover.ts';
import { numberColumns } from '../../data/dataset.ts';
import { listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { isCoarse, present, sampleOf } from '../../data/sample.ts';
import type { NumberColumn, Table } from '../../data/table.ts';
import { estimateCofactor, estimateLogicle, topOf } from './estimate.ts';
import { nameOfTransform, type Transform } from './transform.ts';

/** One transform for every column, or a word for one that is suited to each. */
export type TransformChoice = Transform | 'auto' | 'logicle';

const NONE: Transform = { kind: 'none' };
/** Fewer rows are more likely patients than events. */
const FEWEST_EVENTS = 500;
const FEWEST_COUNTS = 3;
/** A stated range above this is a digital instrument's, and one far below it is no detector's. */
const NARROW_RANGE = { least: 100, most: 10_000 };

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

  if (isTransformed(table)) {
    const note = 'Applied no transform, as the markers are transformed already.';
    return { transforms: names.map(() => NONE), notes: [note] };
  }

  const panel = linearPanel(table);
  const notes = new Map<string, { head: string; reason: string; names: string[] }>();
  const transforms = names.map((name) => {
    const [column] = numberColumns(table, [name]);
    if (column.transformed) return NONE;
    const chosen = column.logAmplified ? afterLogAmplifier(column, table) : onPanel(name, panel);
    if (!chosen) return NONE;
    const head = `Applied ${nameOfTransform(chosen.transform)} to`;
    const note = notes.get(head) ?? { head, reason: chosen.reason, names: [] };
    note.names.push(quote(name));
    notes.set(head, note);
    return chosen.transform;
  });
  return {
    transforms,
    notes: [...notes.values()].map((n) => `${n.head} ${listOf(n.names)}, as ${n.reason}.`),
  };
}

/** Whether most markers are. Whoever transformed those has left the others linear on purpose. */
export function isTransformed({ columns }: Table): boolean {
  const numeric = columns.filter((column) => column.kind === 'number');
  const transformed = numeric.filter((column) => column.transformed).length;
  return transformed > 0 && 2 * transformed > numeric.filter(isSignal).length;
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
  const isSpilt = spills(spillover) && spillover.channels.includes(column.name);
  if (!isSpilt && !column.values.some((value) => value <= 0)) {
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
  const fromInstrument = table.columns.some(
    (column) => column.kind === 'number' && (column.limits || column.logDisplay),
  );
  const statesRoles = table.columns.some(
    (column) => column.kind === 'number' && column.role === 'scatter',
  );
  if (table.rows < FEWEST_EVENTS && !fromInstrument) return undefined;
  if (!statesRoles && !isCytometry(names)) return undefined;
  const numeric = table.columns
    .filter((column) => column.kind === 'number')
    .filter(({ logAmplified, transformed }) => !logAmplified && !transformed);
  const namesOf = (columns: NumberColumn[]) => columns.map(({ name }) => name);

  const masses = numeric.filter(({ name }) => isMassChannel(name));
  if (masses.length > 0) {
    // After arcsinh:5 even the largest counts are below 15.
    const isLinear = masses.map(spreadOf).some(({ top }) => top > 50);
    return isLinear ? { technique: 'mass', cofactor: 5, markers: namesOf(masses) } : undefined;
  }

  // Beside scatter channels, or among mostly markers, any other measurement is one too, whatever its name.
  const hasScatter = table.columns.some(measuresScatter);
  const isPanel = hasScatter || names.filter(isFluorescence).length >= numeric.length / 2;
  const markers = numeric.filter(
    (column) =>
      (isFluorescence(column.name) && !measuresScatter(column)) ||
      (isPanel && isSignal(column) && (hasScatter || !isCoarse(column.values))),
  );
  const narrow = markers.filter(isLinearInNarrowRange);
  if (narrow.length > 0 && narrow.length >= markers.length / 4)
    return { technique: 'flow', cofactor: estimateCofactor(narrow[0]), markers: namesOf(markers) };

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
        (top > 5000 && top - median > 3 * (median - bottom)) ||
        (range > NARROW_RANGE.most && top > 50),
    );
  if (bright.length === 0 || bright.length < markers.length / 4) return undefined;
  const exceeds18Bits = bright.some(({ top, range }) => Math.max(top, range / 2) > 2 ** 19);
  return { technique: 'flow', cofactor: exceeds18Bits ? 6000 : 150, markers: namesOf(markers) };
}

/** As on a MACSQuant. Transformed exports have such ranges too, but fill them, and with whole numbers. */
function isLinearInNarrowRange(column: NumberColumn): boolean {
  const range = topOf(column) ?? 0;
  if (range < NARROW_RANGE.least || range > NARROW_RANGE.most) return false;
  if (column.storage?.type === 'I' || sampleOf(column.values).every(Number.isInteger)) return false;
  const { bottom, median, top } = spreadOf(column);
  const hasLongTail = median < range / 10 && top - median > 10 * (median - bottom);
  return column.logDisplay || (hasLongTail && top <= 2 * range);
}

function spreadOf({ values }: NumberColumn) {
  const sorted = present(sampleOf(values)).sort();
  const quantile = (p: number) => sorted[Math.floor(p * (sorted.length - 1))];
  return { bottom: quantile(0.01), median: quantile(0.5), top: quantile(0.995) };
}
