import type { ReactNode } from 'react';
import { formatCount } from '../../../data/format.ts';
import { Sideways } from '../../parts/scroller.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { ClusterMark } from '../populations/cluster-mark.tsx';
import type { Cluster } from '../populations/grouping.ts';

interface CrossTableProps {
  label: string;
  corner: string;
  clusters: Cluster[];
  headings: { key: string; content: ReactNode }[];
  /** `counts[heading][cluster]`, where cluster 0 holds the rows left out. */
  counts: number[][];
}

export function CrossTable({ label, corner, clusters, headings, counts }: CrossTableProps) {
  const shown = clusters.map(({ number }) => number);
  if (counts.some(([leftOut]) => leftOut > 0)) shown.push(0);
  return (
    <Sideways>
      <table className="numbers" aria-label={label}>
        <TableHead
          of={[corner, ...headings.map(({ key, content }) => ({ name: content, title: key }))]}
        />
        <tbody>
          {shown.map((cluster) => (
            <tr key={cluster}>
              <th scope="row">
                <ClusterMark cluster={clusters[cluster - 1]} />
              </th>
              {headings.map(({ key }, index) => {
                const count = counts[index][cluster] ?? 0;
                return (
                  <td key={key} className={count === 0 ? 'faint' : undefined}>
                    {formatCount(count)}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Sideways>
  );
}
