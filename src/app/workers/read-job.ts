import { readTable } from '../../data/read/read-table.ts';
import type { Reading } from '../../data/read/reading.ts';
import { moved } from '../../workers/buffers.ts';

export async function read(
  { file, name, reading }: { file: Blob; name: string; reading: Reading },
  report: (fraction: number) => void,
) {
  let reported = 0;
  // Each report redraws the page.
  const onProgress = (fraction: number) => {
    if (Math.abs(fraction - reported) < 0.02) return;
    reported = fraction;
    report(fraction);
  };
  return moved(await readTable(file, name, { ...reading, onProgress }));
}
