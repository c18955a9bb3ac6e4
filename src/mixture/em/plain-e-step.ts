/** A pass in plain code, for models whose rows the kernel cannot describe. */
import { BLOCK_ROWS } from '../../kernels/kernel.ts';
import { exp } from '../../numerics/elementary.ts';
import { logSumExp, tabulate, type Vector } from '../../numerics/vector.ts';
import type { ScannedSheet } from './e-step.ts';
import { emptyTotals, flattened, type Sums, type Totals, type Working } from './sums.ts';

/** A smaller posterior changes no sum. */
const NEGLIGIBLE = 1e-12;

/** One row, as one component sees it. */
export interface RowView {
  /** log(weight × density). */
  logJoint: number;
  distance: number;
  projection: number;
  addTo(sums: Sums, posterior: number): void;
  latent(): Vector;
}

/** A view for each component. */
export type Describer = (row: number) => RowView[];

export function addRow(totals: Totals, views: RowView[]): void {
  const logs = views.map(({ logJoint }) => logJoint);
  const logTotal = logSumExp(logs);
  totals.logLik += logTotal;
  totals.doubt += logTotal - Math.max(...logs);
  for (const [g, view] of views.entries()) {
    const posterior = exp(view.logJoint - logTotal);
    if (posterior > NEGLIGIBLE) view.addTo(totals.components[g], posterior);
  }
}

/** The rows that `Kernel.pass` visits. */
export function* rowsOfPass(from: number, end: number, stride = 1): Iterable<number> {
  for (let first = from; first < end; first += stride * BLOCK_ROWS) {
    for (let row = first; row < Math.min(end, first + BLOCK_ROWS); row++) yield row;
  }
}

export function describedPass(
  describe: Describer,
  components: Working[],
  from: number,
  end: number,
  stride?: number,
): Vector {
  const totals = emptyTotals(components);
  for (const row of rowsOfPass(from, end, stride)) addRow(totals, describe(row));
  return flattened(totals);
}

export function writeRow(sheets: ScannedSheet[], place: number, views: RowView[]): void {
  const logTotal = logSumExp(views.map(({ logJoint }) => logJoint));
  for (const [g, { logJoint, distance, projection }] of views.entries()) {
    sheets[g].posterior[place] = exp(logJoint - logTotal);
    sheets[g].distance[place] = distance;
    sheets[g].projection[place] = projection;
  }
}

export function describedScan(
  describe: Describer,
  components: number,
  end: number,
  visit: (sheets: ScannedSheet[], from: number, count: number) => void,
): void {
  const strip = () => new Float64Array(BLOCK_ROWS);
  const sheets = tabulate(components, () => ({
    distance: strip(),
    projection: strip(),
    posterior: strip(),
  }));
  for (let from = 0; from < end; from += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, end - from);
    for (let i = 0; i < count; i++) writeRow(sheets, i, describe(from + i));
    visit(sheets, from, count);
  }
}
