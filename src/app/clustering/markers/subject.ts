import { useMemo } from 'react';
import { titleOf } from '../../../cytometry/preparation/pipeline.ts';
import type { Axis } from '../../../cytometry/preparation/prepared-dataset.ts';
import { numberColumns } from '../../../data/dataset.ts';
import type { Groups, Measurements } from '../../../data/statistics/profile.ts';
import { useShown } from '../samples/shown/shown.ts';
import { groupsWithin, type Subset } from '../samples/shown/subsets.ts';
import { type Run, useRun } from '../state/run.ts';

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

/** The clustered columns in their order and then, on request, the others without a transform. */
export function markerColumns(
  { dataset, prepared }: Subject,
  everyColumn: boolean,
): MarkerColumn[] {
  const numeric = prepared.table.columns.filter((column) => column.kind === 'number');
  const clustered = numberColumns(prepared.table, dataset.names);
  const others = everyColumn ? numeric.filter((column) => !clustered.includes(column)) : [];
  return [...clustered, ...others].map(({ name, marker, values }, j) => {
    const axis: Axis = dataset.axes.at(j) ?? {
      title: titleOf(prepared.table, name),
      transform: { kind: 'none' },
    };
    const unique = numeric.filter((column) => column.marker === marker).length === 1;
    return {
      ...axis,
      name,
      marker,
      shortTitle: marker && unique ? marker : axis.title,
      measurements: { original: values, transformed: dataset.columns.at(j) ?? values },
    };
  });
}
