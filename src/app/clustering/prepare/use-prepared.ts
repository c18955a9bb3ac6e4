/** What the Prepare tab asks of the preparer. Each gives its last answer until the next is there. */

import { useCallback, useMemo } from 'react';
import { neededFor } from '../../../cytometry/gates/gates.ts';
import { PLAIN_PREPARATION, type Preparation } from '../../../cytometry/preparation/preparation.ts';
import type { Table } from '../../../data/table.ts';
import { useLatest } from '../../parts/use-latest.ts';
import { preparerFor } from '../fitting/preparer.ts';
import { gateRowsOf } from '../gates/counts/gate-rows.ts';

/** The same object for as long as its content is the same, so that edits elsewhere cause no work. */
export function useByContent<Value>(value: Value): Value {
  const text = JSON.stringify(value);
  return useMemo(() => JSON.parse(text), [text]);
}

export function useCompensatedTable(table: Table, { compensation, spillover }: Preparation) {
  return useLatest(
    useCallback(
      () => preparerFor(table).table({ ...PLAIN_PREPARATION, compensation, spillover }),
      [table, compensation, spillover],
    ),
  );
}

export function useGateMask(table: Table, preparation: Preparation, active: number | undefined) {
  const gates = neededFor(preparation.gates, active).map((gate) => ({ ...gate, name: '' }));
  const gating = useByContent({ ...preparation, transforms: [], gates, active });
  const found = useLatest(
    useCallback(
      async () => ({ table, mask: await gateRowsOf(table).mask(gating) }),
      [table, gating],
    ),
  );
  // Another table has other rows.
  return found?.table === table ? found.mask : undefined;
}
