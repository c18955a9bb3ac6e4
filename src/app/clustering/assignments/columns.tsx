import type { ReactNode } from 'react';
import { formatCount, formatNumber } from '../../../data/format.ts';
import type { Column } from '../../../data/table.ts';
import { shownText } from '../../../data/written.ts';
import { GLOSSARY } from '../../glossary.ts';
import { ClusterMark } from '../populations/cluster-mark.tsx';
import type { Result } from '../state/run.ts';
import { toggleRow, useSelection } from '../state/selection.ts';

export interface TableColumn {
  id: string;
  name: string;
  explanation?: string;
  wide?: boolean;
  /** What the rows are sorted by. */
  keys: () => ArrayLike<number>;
  cell: (row: number) => ReactNode;
}

const MISSING = '–';

/** Each row's number and any name, the results of the fit, then the columns that are given. */
export function tableColumns(
  { assignments, clusters }: Result,
  data: Column[],
  titleOf: (name: string) => string,
  rowNames?: Column,
  /** In a study, the column of samples. */
  samples?: Column,
): TableColumn[] {
  const { cluster, uncertainty, outlierScore, partial, posteriors = [] } = assignments;
  return [
    {
      id: 'row',
      name: samples ? 'Drawn' : 'Row',
      explanation:
        samples &&
        'Counts the rows that were drawn from all samples. It is not the row’s number in its file.',
      keys: () => new Uint32Array(cluster.length).map((_, row) => row),
      cell: (row) => <RowNumber row={row} />,
    },
    ...(samples ? [{ ...dataColumn(samples, 'Sample'), id: 'sample', wide: true }] : []),
    ...(rowNames ? [{ ...dataColumn(rowNames, rowNames.name), id: 'row name', wide: true }] : []),
    {
      id: 'cluster',
      name: 'Cluster',
      wide: clusters.some(({ name }) => name),
      keys: () => cluster,
      cell: (row) => <ClusterMark cluster={clusters[cluster[row] - 1]} />,
    },
    probabilities('Uncertainty', GLOSSARY.uncertainty, uncertainty),
    probabilities('Outlier score', GLOSSARY.outlierScore, outlierScore),
    ...(assignments.unlike ? [unlikeColumn(assignments.unlike)] : []),
    ...(partial.includes(1) ? [partialColumn(partial)] : []),
    ...posteriors.map((values, index) =>
      probabilities(`P(${index + 1})`, GLOSSARY.membership, values),
    ),
    ...data.map((column) => dataColumn(column, titleOf(column.name))),
  ];
}

function RowNumber({ row }: { row: number }) {
  const selected = useSelection(({ mask }) => mask?.[row] === 1);
  return (
    <button type="button" className="faint" aria-pressed={selected} onClick={() => toggleRow(row)}>
      {formatCount(row + 1)}
    </button>
  );
}

function partialColumn(partial: Uint8Array): TableColumn {
  return {
    id: 'partial',
    name: 'Cells',
    explanation: 'A partial row was assigned from only some of the columns',
    keys: () => partial,
    cell: (row) => partial[row] === 1 && <span className="tag">partial</span>,
  };
}

function unlikeColumn(unlike: Uint8Array): TableColumn {
  return {
    id: 'unlike',
    name: 'Unlike',
    explanation: 'The row is unlike any class, and has only the likeliest',
    keys: () => unlike,
    cell: (row) => unlike[row] === 1 && <span className="tag">unlike</span>,
  };
}

function probabilities(name: string, explanation: string, values: Float32Array): TableColumn {
  return {
    id: name,
    name,
    explanation,
    keys: () => values,
    cell(row) {
      const value = values[row];
      if (Number.isNaN(value)) return MISSING;
      return <span className={value < 0.0005 ? 'faint' : undefined}>{value.toFixed(3)}</span>;
    },
  };
}

function dataColumn(column: Column, title: string): TableColumn {
  const identity = { id: `data ${column.name}`, name: title, wide: title.length > 12 };
  if (column.kind === 'number') {
    const { values } = column;
    const cell = (row: number) =>
      shownText(column, row, 6) ??
      (Number.isNaN(values[row]) ? MISSING : formatNumber(values[row], 6));
    return { ...identity, keys: () => values, cell };
  }
  const { levels, codes } = column;
  function keys() {
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const rank = new Map(levels.toSorted(compare).map((level, place) => [level, place]));
    const ranks = levels.map((level) => rank.get(level));
    const byRow = new Float32Array(codes.length);
    for (let row = 0; row < codes.length; row++)
      byRow[row] = codes[row] < 0 ? Number.NaN : (ranks[codes[row]] ?? 0);
    return byRow;
  }
  return { ...identity, keys, cell: (row) => levels[codes[row]] ?? MISSING };
}
