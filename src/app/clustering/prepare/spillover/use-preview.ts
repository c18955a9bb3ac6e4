/** A few thousand events under a matrix that is being tried, quickly enough for every frame. */
import { useMemo } from 'react';
import { compensate } from '../../../../cytometry/compensation/compensate.ts';
import { estimateCofactor } from '../../../../cytometry/transforms/estimate.ts';
import {
  type Transform,
  transformed,
  transformOf,
} from '../../../../cytometry/transforms/transform.ts';
import { isInvertible } from '../../../../data/channels/spillover.ts';
import { numberColumns } from '../../../../data/dataset.ts';
import { picked } from '../../../../data/pick-rows.ts';
import { present } from '../../../../data/sample.ts';
import type { Numbers, Spillover, Table } from '../../../../data/table.ts';
import { quantilesOf } from '../../../../numerics/statistics.ts';
import { usePreparation } from '../edits.ts';
import { sampleGate } from '../histogram.ts';
import { useGateMask } from '../use-prepared.ts';

const ROWS = 6000;

export interface PreviewAxis {
  values: Numbers;
  transform: Transform;
  range: [number, number];
}

/** An axis for each channel of the matrix. Their ranges are those under `settled`, so that events move and axes stay. */
export function usePreview(
  table: Table,
  settled: Spillover,
  tried: Spillover,
): PreviewAxis[] | undefined {
  const preparation = usePreparation();
  const { transforms } = preparation;
  const mask = useGateMask(table, preparation, preparation.active);
  const frame = useMemo(() => {
    if (!mask) return undefined;
    const rows = Uint32Array.from(sampleGate(mask, ROWS));
    const columns = numberColumns(table, settled.channels).map((column) => ({
      ...column,
      values: picked(column.values, rows),
    }));
    const sample: Table = { rows: rows.length, columns, notes: [] };
    const axes = numberColumns(compensate(sample, settled), settled.channels).map((column) => {
      const own = transformOf(transforms, column.name);
      // Over-compensation shows below zero.
      const transform: Transform =
        own.kind === 'log' || (own.kind === 'none' && !column.transformed)
          ? { kind: 'arcsinh', cofactor: estimateCofactor(column) }
          : own;
      const [low, high] = quantilesOf(
        present(transformed(column.values, transform)),
        [0.001, 0.999],
      );
      const room = 0.15 * (high - low) || 1;
      const range: PreviewAxis['range'] = [(low || 0) - room, (high || 0) + room];
      return { transform, range };
    });
    return { sample, axes };
  }, [table, mask, settled, transforms]);

  return useMemo(() => {
    if (!frame) return undefined;
    const shown = compensate(frame.sample, isInvertible(tried.matrix) ? tried : settled);
    return numberColumns(shown, settled.channels).map(({ values }, j) => ({
      ...frame.axes[j],
      values: transformed(values, frame.axes[j].transform),
    }));
  }, [frame, settled, tried]);
}
