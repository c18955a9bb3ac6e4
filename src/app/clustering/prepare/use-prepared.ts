/** What the Prepare tab asks of the preparer. Each gives its last answer until the next is there. */
import { useCallback, useMemo } from 'react';
import { neededFor } from '../../../data/preparation/gates.ts';
import { PLAIN_PREPARATION, type Preparation } from '../../../data/preparation/preparation.ts';
import type { Table } from '../../../data/table.ts';
import type { ColumnTransform } from '../../../data/transforms/transform.ts';
import { useLatest } from '../../parts/use-latest.ts';
import { preparerFor } from '../state/preparer.ts';

/** The same object for as long as its content is the same, so that edits elsewhere cause no work. */
function useByContent<Value>(value: Value): Value {
  const text = JSON.stringify(value);
  return useMemo(() => JSON.parse(text), [text]);
}

export function useCompensatedTable(table: Table, { compensation }: Preparation) {
  return useLatest(
    useCallback(
      () => preparerFor(table).table({ ...PLAIN_PREPARATION, compensation }),
      [table, compensation],
    ),
  );
}

export function useGateMask(table: Table, preparation: Preparation, active: number | undefined) {
  const gates = neededFor(preparation.gates, active).map((gate) => ({ ...gate, name: '' }));
  const gating = useByContent({ ...preparation, transforms: [], gates, active });
  return useLatest(useCallback(() => preparerFor(table).mask(gating), [table, gating]));
}

/** By the gates' ids. */
export function useGateCounts(table: Table, preparation: Preparation) {
  const gating = useByContent({ ...preparation, transforms: [], active: undefined });
  return useLatest(
    useCallback(async () => {
      const counts = new Map<number, number>();
      for (const { id } of gating.gates) {
        counts.set(id, await preparerFor(table).count({ ...gating, active: id }));
      }
      return counts;
    }, [table, gating]),
  );
}

/** A column's values, with the transform that they have had. */
export function useColumn(table: Table, { compensation }: Preparation, wanted: ColumnTransform) {
  const transform = useByContent(wanted);
  return useLatest(
    useCallback(async () => {
      const preparation = { ...PLAIN_PREPARATION, compensation };
      return { transform, values: await preparerFor(table).column(preparation, transform) };
    }, [table, compensation, transform]),
  );
}
