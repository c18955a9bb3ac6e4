import { useCallback, useMemo } from 'react';
import type { Dimension } from '../../../../cytometry/gates/dimension.ts';
import type { Preparation } from '../../../../cytometry/preparation/preparation.ts';
import type { Numbers, Table } from '../../../../data/table.ts';
import { useLatest } from '../../../parts/use-latest.ts';
import type { DensityContent } from '../../../plot/density/density-figure.ts';
import { useByContent, useGateMask } from '../../prepare/use-prepared.ts';
import { markedWithin, type Subset } from '../../samples/shown/subsets.ts';
import { gateRowsOf } from '../counts/gate-rows.ts';
import { contextOf } from '../counts/whole-counts.ts';
import { dimensionTitle, type Plane } from './plane.ts';

function useCoordinates(table: Table, context: Preparation, wanted: Dimension | undefined) {
  const [dimension] = useByContent(wanted ? [wanted] : []);
  const found = useLatest<{ table: Table; dimension: Dimension; values: Numbers } | undefined>(
    useCallback(
      async () =>
        dimension && {
          table,
          dimension,
          values: await gateRowsOf(table).coordinates(context, dimension),
        },
      [table, context, dimension],
    ),
  );
  return found?.table === table ? found : undefined;
}

interface Wish {
  plane: Plane;
  /** The gate whose rows are in colour. */
  viewed: number | undefined;
  /** The gate whose other rows lie pale behind them. It may be the same. */
  behind: number | undefined;
  shown: Subset | undefined;
}

/** What is plotted. Its `plane` is the earlier one until the wanted one's values have come. */
export function usePicture(table: Table, preparation: Preparation, wish: Wish) {
  const { plane, viewed, behind, shown } = wish;
  const context = useByContent(contextOf(preparation));
  const x = useCoordinates(table, context, plane[0]);
  const y = useCoordinates(table, context, plane[1]);
  const inner = useGateMask(table, preparation, viewed);
  const outer = useGateMask(table, preparation, behind);
  const hasBackground = behind !== viewed;
  return useMemo(() => {
    if (!x || !inner || !outer) return undefined;
    const columns = y ? [x, y] : [x];
    const content: DensityContent = {
      x: x.values,
      y: y?.values,
      axes: columns.map(({ dimension }) => ({
        title: dimensionTitle(table, dimension),
        transform: dimension.transform,
      })),
      mask: markedWithin(outer, shown),
      selected: hasBackground ? markedWithin(inner, shown) : undefined,
    };
    return { content, plane: columns.map(({ dimension }) => dimension) };
  }, [table, x, y, inner, outer, hasBackground, shown]);
}
