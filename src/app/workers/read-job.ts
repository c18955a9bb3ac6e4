import { readTable } from '../../data/read/read-table.ts';
import type { Reading } from '../../data/read/reading.ts';
import { chooseColumns } from '../../study/panel/columns.ts';
import { usualPreparation } from '../../study/panel/preparation.ts';
import { moved } from '../../workers/buffers.ts';

/** Each report redraws the page. */
const REPORT_MS = 150;

interface ReadJob {
  file: Blob;
  name: string;
  reading: Reading;
  /** Asks also how the automatic method would take the table, which is too slow to decide in the page. */
  toCluster?: { sample?: string };
}

export async function read(
  { file, name, reading, toCluster }: ReadJob,
  report: (fraction: number) => void,
) {
  let reported = performance.now();
  const onProgress = (fraction: number) => {
    if (performance.now() - reported < REPORT_MS) return;
    reported = performance.now();
    report(fraction);
  };
  const table = await readTable(file, name, { ...reading, onProgress });
  const automatic = toCluster && {
    suggestion: chooseColumns(table, { automatic: true, ...toCluster }),
    preparation: usualPreparation(table, true),
  };
  return moved({ table, automatic });
}
