import { useMemo } from 'react';
import { titleOf } from '../../../cytometry/preparation/pipeline.ts';
import type { Axis } from '../../../cytometry/preparation/prepared-dataset.ts';
import { transformed, transformOf } from '../../../cytometry/transforms/transform.ts';
import { numberColumns } from '../../../data/dataset.ts';
import type { Groups, Measurements } from '../../../data/statistics/profile.ts';
import type { NumberColumn, Table } from '../../../data/table.ts';
import { useShown } from '../samples/shown/shown.ts';
import { groupsWithin, type Subset } from '../samples/shown/subsets.ts';
import { type Run, useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';

/** A result with the data that it belongs to. */
export type Subject = Required<Pick<Run, 'result' | 'dataset' | 'prepared'>> & {
  /** The part of a study that is on show. The result is still of all rows. */
  shown?: Subset;
};

export function subjectOf({
  result,
  dataset,
  prepared,
  shown,
}: Partial<Subject>): Subject | undefined {
  return result && dataset && prepared && { result, dataset, prepared, shown };
}

export function useSubject(): Subject | undefined {
  const result = useRun((run) => run.result);
  const dataset = useRun((run) => run.dataset);
  const prepared = useRun((run) => run.prepared);
  const shown = useShown();
  return useMemo(
    () => subjectOf({ result, dataset, prepared, shown }),
    [result, dataset, prepared, shown],
  );
}

export function shownGroups({ result, shown }: Subject): Groups {
  return groupsWithin(result.assignments, shown);
}

export interface MarkerColumn extends Axis {
  name: string;
  marker?: string;
  shortTitle: string;
  measurements: Measurements;
}

/** As Prepare has it, unless that would lose a value. */
function unclusteredAxis(table: Table, { name, values }: NumberColumn): Axis {
  const transform = transformOf(useSettings.getState().preparation.transforms, name);
  const loses = transform.kind === 'log' && values.some((value) => value <= 0);
  return { title: titleOf(table, name), transform: loses ? { kind: 'none' } : transform };
}

/** The clustered columns in their order and then, on request, the others. */
export function markerColumns(
  { dataset, prepared }: Subject,
  everyColumn: boolean,
): MarkerColumn[] {
  const numeric = prepared.table.columns.filter((column) => column.kind === 'number');
  const clustered = numberColumns(prepared.table, dataset.names);
  const others = everyColumn ? numeric.filter((column) => !clustered.includes(column)) : [];
  return [...clustered, ...others].map((column, j) => {
    const { name, marker, values } = column;
    const axis = dataset.axes.at(j) ?? unclusteredAxis(prepared.table, column);
    const unique = numeric.filter((other) => other.marker === marker).length === 1;
    return {
      ...axis,
      name,
      marker,
      shortTitle: marker && unique ? marker : axis.title,
      measurements: {
        original: values,
        // Worked out when read, since a column whose profile is kept needs no copy.
        get transformed() {
          if (j < clustered.length) return dataset.columns[j];
          return axis.transform.kind === 'none' ? values : transformed(values, axis.transform);
        },
      },
    };
  });
}
