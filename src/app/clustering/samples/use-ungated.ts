/** The drawn rows outside any gate, on which transforms and gates are set for all samples at once. */

import { useCallback, useEffect } from 'react';
import { PLAIN_PREPARATION } from '../../../cytometry/preparation/preparation.ts';
import type { Table } from '../../../data/table.ts';
import { useLatest } from '../../parts/use-latest.ts';
import { gateByFile, gateRowsOf } from '../gates/counts/gate-rows.ts';
import { useSettings } from '../state/settings.ts';
import { studyFiles } from './files.ts';
import type { Samples } from './shown/subsets.ts';

/** One table stands for itself, and a study's first file for a study that cannot be stacked. */
export function useUngated(first: Table): { table: Table; samples?: Samples } | undefined {
  const { files, sample, events = 0, leftOut } = useSettings(({ study }) => study) ?? {};
  const { compensation, spillover, stretches } = useSettings(({ preparation }) => preparation);
  const columns = useSettings((settings) => settings.columns);
  const stack = useLatest<{ table: Table; samples?: Samples }>(
    useCallback(async () => {
      if (!files || !leftOut) return { table: first };
      const preparation = {
        ...PLAIN_PREPARATION,
        compensation,
        spillover,
        stretches,
        margins: 'keep' as const,
      };
      const request = { study: { files, sample, events, leftOut }, columns, preparation };
      return studyFiles()
        .stack(request)
        .then((stack) => gateByFile(stack, request))
        .catch(() => ({ table: first }));
    }, [first, files, sample, events, leftOut, columns, compensation, spillover, stretches]),
  );
  const table = stack?.table;
  useEffect(() => {
    if (table && table !== first) return () => gateRowsOf(table).close();
  }, [table, first]);
  return files ? stack : { table: first };
}
