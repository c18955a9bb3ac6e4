import type { PopulationStatistics } from '../../../cytometry/markers/populations.ts';
import { statisticsCsv } from '../../../cytometry/markers/statistics-csv.ts';
import { countOf, formatCount, formatNumber } from '../../../data/format.ts';
import { sum } from '../../../numerics/vector.ts';
import { downloadText } from '../../download.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { DownloadButton } from '../views/download-button.tsx';
import { ViewFrame } from '../views/view.tsx';
import { vocabulary } from '../vocabulary.ts';
import { ClusterTable } from './cluster-table.tsx';
import { frequency } from './labels.ts';
import { type PanelProps, useStatistics } from './panel.ts';

const DRAWN = ', drawn from the files and from inside any gate; the Samples tab counts them all';

function captionOf(
  { populations, parentRows, totalRows }: PopulationStatistics,
  areDrawn: boolean,
): string {
  const leftOut = parentRows - sum(populations.map(({ count }) => count));
  return [
    'Medians are exact, and in the units from before any transform.',
    parentRows < totalRows
      ? `The parent is the ${countOf(parentRows, 'row')} in the gate, of ${formatCount(totalRows)} in total.`
      : `The total is ${countOf(totalRows, 'row')}${areDrawn ? DRAWN : ''}.`,
    leftOut > 0 ? `That includes ${countOf(leftOut, 'row')} left out of the clusters.` : '',
  ].join(' ');
}

export function PopulationTable(props: PanelProps) {
  const { statistics, fresh } = useStatistics(props);
  if (!statistics) return <Placeholder busy title="Finding medians" />;
  const { prepared, shown } = props.subject;
  const { markers, parentRows, totalRows } = statistics;
  const gated = parentRows < totalRows;
  const save = async () =>
    downloadText(
      `${props.stem}-${vocabulary().group}s${shown ? `-${shown.name}` : ''}.csv`,
      'text/csv',
      statisticsCsv(await fresh()),
    );

  return (
    <ViewFrame
      follows="rows"
      tools={<DownloadButton what="CSV" save={save} />}
      caption={captionOf(statistics, prepared.stack !== undefined)}
    >
      <ClusterTable
        {...props}
        statistics={statistics}
        label={`${vocabulary().Group} statistics`}
        className="population-table"
        headings={
          <>
            {gated && <th scope="col">% of parent</th>}
            <th scope="col">% of total</th>
            {markers.map(({ name, title, shortTitle }) => (
              <th key={name} scope="col" title={title}>
                Median <strong className="truncate">{shortTitle}</strong>
              </th>
            ))}
          </>
        }
        cellsOf={({ count, profiles }) => (
          <>
            {gated && <td>{frequency(count, parentRows)}</td>}
            <td>{frequency(count, totalRows)}</td>
            {profiles.map(({ median }, j) => (
              <td key={markers[j].name} title={Number.isNaN(median) ? 'No values' : String(median)}>
                {formatNumber(median)}
              </td>
            ))}
          </>
        )}
      />
    </ViewFrame>
  );
}
