/** The rows on which gates are drawn: all of a table's, or those drawn from each file of a study. */
import type { Table } from '../../../../data/table.ts';
import type { Stack } from '../../../../study/rows/stack.ts';
import type { Connection } from '../../../../workers/connection.ts';
import { tasks } from '../../../workers/pool.ts';
import { preparerFor } from '../../fitting/preparer.ts';
import { includedFiles, type RowsRequest, studyFiles } from '../../samples/files.ts';
import { originalOf } from '../../state/named-table.ts';
import type { DrawnGating } from './drawn-service.ts';

type GateRows = Pick<ReturnType<typeof preparerFor>, 'coordinates' | 'mask' | 'counts' | 'close'>;

const ofStacks = new WeakMap<Table, GateRows>();

export function gateRowsOf(table: Table): GateRows {
  return ofStacks.get(originalOf(table)) ?? preparerFor(table);
}

/** A stack is compensated and knows no samples, so gates are put to the rows that it was made from. */
export function gateByFile(stack: Stack, request: RowsRequest): Stack {
  const { table, samples } = stack;
  let opening: Promise<Connection<DrawnGating>> | undefined;

  async function open() {
    const panel = await studyFiles().panel(request);
    const outcomes = await Promise.all(
      includedFiles(request.study).map(async (file) => ({
        ...file,
        ...(await studyFiles().draw(file, panel, request.study.events)),
      })),
    );
    const files = outcomes.filter((outcome) => 'drawn' in outcome);
    const lenient = {
      ...panel,
      channels: [],
      others: [...panel.channels, ...(panel.others ?? [])],
    };
    const stacked = samples.map(({ name }) => name);
    return tasks.open('drawnGating', { files, panel: lenient, stacked });
  }

  async function remote() {
    opening ??= open();
    const worker = await opening;
    if (!worker.alive) opening = open();
    return (await opening).remote;
  }

  ofStacks.set(table, {
    coordinates: async (...given) => (await remote()).coordinates(...given),
    mask: async (preparation) => (await remote()).mask(preparation),
    counts: async (preparation) => (await remote()).counts(preparation),
    close() {
      preparerFor(table).close();
      opening?.then((worker) => worker.end('The table was closed.')).catch(() => {});
      opening = undefined;
    },
  });
  return stack;
}
