import { create } from 'zustand';
import { holdsEvents, isScatter } from '../../../data/channels/roles.ts';
import type { Dataset } from '../../../data/table.ts';
import { sum } from '../../../numerics/vector.ts';
import { useSource } from '../../opening/source.ts';
import { messageOf } from '../../words.ts';
import { tasks } from '../../workers/pool.ts';
import { overviewSample, weightedRows } from '../markers/overview/overview-sample.ts';
import type { Subject } from '../markers/subject.ts';
import { useRun } from '../state/run.ts';
import type { Frame } from './embed.ts';

export const SIZES = [1000, 5000, 10_000, 20_000];
/** Enough for a rare population to be its own neighbours, and so to form an island. */
export const LEAST_PER_GROUP = 50;
const FEWEST_ROWS = 4;

export interface Embedding {
  dataset: Dataset;
  /** The table's rows that were drawn, in the order of the frame's points. */
  rows: number[];
  /** Whether any complete row was passed over. */
  thinned: boolean;
  /** Absent while the neighbours are being found. */
  frame?: Frame;
}

/** It outlasts a visit to another tab and a change of clusters, and changes no result. */
interface Umap {
  size: number;
  /** The `value` of a colouring. */
  colourBy?: string;
  embedding?: Embedding;
  failure?: string;
}

export const useUmap = create<Umap>(() => ({ size: 5000 }));

let work: AbortController | undefined;

export function dropUmap(): void {
  work?.abort();
  useUmap.setState({ embedding: undefined, failure: undefined });
}

/** Markers on one scale keep their spread, since standardising would amplify those that are only noise. */
function sharesScale({ dataset, prepared }: Subject): boolean {
  const kinds = new Set(dataset.axes.map(({ transform }) => transform.kind));
  return holdsEvents(prepared.table) && kinds.size === 1 && !dataset.names.some(isScatter);
}

export async function computeUmap(subject: Subject): Promise<void> {
  dropUmap();
  const { dataset, result } = subject;
  const { size } = useUmap.getState();
  const sample = overviewSample(dataset.columns, result.assignments, size, LEAST_PER_GROUP);
  const rows = sample.rows.flat();
  if (rows.length < FEWEST_ROWS) {
    const failure = `It needs ${FEWEST_ROWS} or more rows with no missing cell. Untick the columns that have gaps.`;
    return useUmap.setState({ failure });
  }
  const thinned = sum(result.assignments.sizes) > Math.max(size, rows.length);
  const embedding = { dataset, rows, thinned };
  useUmap.setState({ embedding });

  work = new AbortController();
  const { signal } = work;
  const { columns } = weightedRows(dataset.columns, sample);
  const embedder = tasks.open('embedder', [columns, !sharesScale(subject)]);
  signal.addEventListener('abort', () => embedder.end());
  try {
    const { advance } = embedder.remote;
    for (let frame = await advance(); frame && !signal.aborted; frame = await advance())
      useUmap.setState({ embedding: { ...embedding, frame } });
  } catch (error) {
    if (!signal.aborted) useUmap.setState({ embedding: undefined, failure: messageOf(error) });
  } finally {
    void embedder.end();
  }
}

/** A new fit may prepare the same values afresh. */
function sameValues(a: Dataset, b: Dataset): boolean {
  return (
    a.columns.length === b.columns.length &&
    a.columns.every((values, j) => {
      const others = b.columns[j];
      if (values === others) return true;
      return values.length === others.length && values.every((x, row) => Object.is(x, others[row]));
    })
  );
}

useRun.subscribe(({ dataset }, before) => {
  const { embedding } = useUmap.getState();
  if (!dataset || dataset === before.dataset) return;
  if (!embedding || !sameValues(embedding.dataset, dataset)) dropUmap();
});

useSource.subscribe(({ source }, before) => source !== before.source && dropUmap());
