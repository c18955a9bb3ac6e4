import { type ReactNode, Suspense } from 'react';
import { formatCount } from '../../../data/format.ts';
import type { Population, PopulationStatistics } from '../../../data/statistics/populations.ts';
import { NameField } from '../populations/name-field.tsx';
import { useGrouping } from '../populations/use-grouping.ts';
import type { Result } from '../state/run.ts';
import { ClusterButton, SelectionMark } from './cluster-buttons.tsx';
import type { PanelProps } from './panel.ts';
import './cluster-table.css';

interface ClusterTableProps extends PanelProps {
  statistics: PopulationStatistics;
  label: string;
  className: string;
  /** Those that follow the cluster and its count. */
  headings: ReactNode;
  cellsOf(population: Population): ReactNode;
}

/** A row for each cluster, where it is selected and named, and one for the selection. */
export function ClusterTable(props: ClusterTableProps) {
  const { subject, selection, statistics, label, className, headings, cellsOf } = props;
  const { result } = subject;
  const numbersOf = (population: Population) => (
    <>
      <td className="size">{formatCount(population.count)}</td>
      {cellsOf(population)}
    </>
  );
  return (
    <div className="cluster-table">
      <table className={className} aria-label={label}>
        <thead>
          <tr>
            <th scope="col">Cluster</th>
            <th scope="col" className="size">
              Count
            </th>
            {headings}
          </tr>
        </thead>
        <tbody>
          {statistics.populations.map((population, index) => {
            const cluster = result.clusters.at(index);
            if (!cluster) return null;
            return (
              <tr key={cluster.number}>
                <th scope="row">
                  <div>
                    <ClusterButton cluster={cluster} selection={selection} brief />
                    <Suspense fallback={<span className="name-to-come">{cluster.name}</span>}>
                      <NameCell result={result} group={index} />
                    </Suspense>
                  </div>
                </th>
                {numbersOf(population)}
              </tr>
            );
          })}
        </tbody>
        {statistics.selection && (
          <tfoot>
            <tr>
              <th scope="row">
                <SelectionMark />
              </th>
              {numbersOf(statistics.selection)}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

/** It may suspend. */
function NameCell({ result, group }: { result: Result; group: number }) {
  return (
    <NameField editing={useGrouping(result)} group={group} label={`Name of cluster ${group + 1}`} />
  );
}
