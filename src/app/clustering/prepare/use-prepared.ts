/** What the Prepare tab asks of the preparer. Each gives its last answer until the next is there. */

import { useCallback, useMemo } from 'react';
import { neededFor } from '../../../data/preparation/gates.ts';
import { countMarked } from '../../../data/preparation/margins.ts';
import { PLAIN_PREPARATION, type Preparation } from '../../../data/preparation/preparation.ts';
import type { Table } from '../../../data/table.ts';
import type { ColumnTransform } from '../../../data/transforms/transform.ts';
import { useLatest } from '../../parts/use-latest.ts';
import { markedWithin, type Subset } from '../samples/subsets.ts';
import { preparerFor } from '../state/preparer.ts';

/** The same object for as long as its content is the same, so that edits elsewhere cause no work. */
function useByContent<Value>(value: Value): Value {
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
      async () => ({ table, mask: await preparerFor(table).mask(gating) }),
      [table, gating],
    ),
  );
  // Another table has other rows.
  return found?.table === table ? found.mask : undefined;
}

/** By the gates' ids. */
export function useGateCounts(table: Table, preparation: Preparation, shown?: Subset) {
  const gating = useByContent({ ...preparation, transforms: [], active: undefined });
  return useLatest(
    useCallback(async () => {
      const counts = new Map<number, number>();
      for (const { id } of gating.gates) {
        const [preparer, within] = [preparerFor(table), { ...gating, active: id }];
        counts.set(
          id,
          shown
            ? countMarked(markedWithin(await preparer.mask(within), shown))
            : await preparer.count(within),
        );
      }
      return counts;
    }, [table, gating, shown]),
  );
}

/** A column's values, with the transform that they have had. */
export function useColumn(
  table: Table,
  { compensation, spillover }: Preparation,
  wanted: ColumnTransform,
) {
  const transform = useByContent(wanted);
  return useLatest(
    useCallback(async () => {
      const preparation = { ...PLAIN_PREPARATION, compensation, spillover };
      return { transform, values: await preparerFor(table).column(preparation, transform) };
    }, [table, compensation, spillover, transform]),
  );
}
