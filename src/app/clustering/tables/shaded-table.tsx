import type { CSSProperties } from 'react';
import { formatNumber } from '../../../data/format.ts';
import { Explained } from '../../parts/term.tsx';

interface ShadedTableProps {
  title: string;
  explanation: string;
  /** Tells the tables of one component from another's. */
  owner: string;
  rows: string[];
  columns: string[];
  values: number[][];
  /** The size that gets the deepest shade; by default, the largest. */
  fullShade?: number;
  format?: (value: number) => string;
}

/** A heat map that also prints its numbers. The shade grows with the distance from zero. */
export function ShadedTable(props: ShadedTableProps) {
  const { title, explanation, owner, rows, columns, values, fullShade } = props;
  const { format = (value) => formatNumber(value, 3) } = props;
  const largest = fullShade ?? (Math.max(...values.flat().map(Math.abs)) || 1);
  return (
    <div className="tables-block">
      <h4>
        <Explained line={explanation}>{title}</Explained>
      </h4>
      <table className="cell-table" aria-label={`${title} of ${owner}`}>
        <ColumnLabels labels={columns} />
        <tbody>
          {rows.map((row, i) => (
            <tr key={row}>
              <th scope="row">{row}</th>
              {values[i].map((value, j) => (
                <td
                  key={columns[j]}
                  data-negative={value < 0 || undefined}
                  style={{ '--strength': Math.abs(value) / largest } as CSSProperties}
                >
                  {format(value)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function ColumnLabels({ labels }: { labels: string[] }) {
  return (
    <thead>
      <tr>
        <td />
        {labels.map((label) => (
          <th key={label} scope="col">
            {label}
          </th>
        ))}
      </tr>
    </thead>
  );
}
