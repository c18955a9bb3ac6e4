import { type ReactNode, Suspense } from 'react';
import type { Population, PopulationStatistics } from '../../../cytometry/markers/populations.ts';
import { formatCount } from '../../../data/format.ts';
import { vocabulary } from '../vocabulary.ts';
import { ClusterButton, SelectionMark } from './cluster-buttons.tsx';
import { NameCell } from './naming.tsx';
import type { PanelProps } from './panel.ts';
import './cluster-table.css';

interface ClusterTableProps extends PanelProps {
  statistics: PopulationStatistics;
  label: string;
  className: string;
  /** Those that follow the cluster and its count. */
  headings: ReactNode;
  cellsOf(population: Population): ReactNode;
  /** Stands before the number of the cluster in this row. */
  leadOf?(row: number): ReactNode;
}

/** A row for each cluster, where it is selected and named, and one for the selection. */
export function ClusterTable(props: ClusterTableProps) {
  const { subject, selection, statistics, label, className, headings, cellsOf, leadOf } = props;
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
            <th scope="col">{vocabulary().Group}</th>
            <th scope="col" className="size">
              Count
            </th>
            {headings}
          </tr>
        </thead>
        <tbody>
          {statistics.populations.map((population, row) => {
            const cluster = result.clusters.at(population.number - 1);
            if (!cluster) return null;
            return (
              <tr key={cluster.number}>
                <th scope="row">
                  <div>
                    {leadOf?.(row)}
                    <ClusterButton cluster={cluster} selection={selection} brief />
                    <Suspense fallback={<span className="name-to-come">{cluster.name}</span>}>
                      <NameCell
                        result={result}
                        statistics={statistics}
                        group={cluster.number - 1}
                      />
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
