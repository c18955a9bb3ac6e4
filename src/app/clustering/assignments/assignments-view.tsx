import { useMemo, useState } from 'react';
import { countOf, formatCount } from '../../../data/format.ts';
import { assignmentsCsv } from '../../../data/write/assignments.ts';
import { downloadText, fileStem } from '../../download.ts';
import { SelectField } from '../../parts/fields.tsx';
import { useSampleOfRow, useShown } from '../samples/shown/shown.ts';
import { type Result, useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';
import { sourceName } from '../state/text-columns.ts';
import { DownloadButton } from '../views/download-button.tsx';
import { NoResult, ViewFrame, type ViewProps } from '../views/view.tsx';
import { type TableColumn, tableColumns } from './columns.tsx';
import { RowsTable } from './rows-table.tsx';
import { useListedRows } from './use-listed-rows.ts';
import { type Sorting, useOrder } from './use-order.ts';
import './assignments.css';

/** Browsers limit the height of an element, so a longer table is shown in parts. */
const PAGE_ROWS = 250_000;

export function AssignmentsView(props: ViewProps) {
  const result = useRun((run) => run.result);
  return result ? <AssignmentsTable {...props} result={result} /> : <NoResult />;
}

function AssignmentsTable(props: ViewProps & { result: Result }) {
  const { source, dataset, result } = props;
  const table = useRun((run) => run.prepared?.table) ?? source.table;
  const label = useSettings((settings) => settings.label);
  const sampleOfRow = useSampleOfRow();
  const isStudy = sampleOfRow !== undefined;
  const columns = useMemo(() => {
    const names = [...new Set([label, ...dataset.names.map((name) => sourceName(table, name))])];
    const data = names.flatMap((name) => table.columns.filter((column) => column.name === name));
    // Text that differs in every row names the rows, as the states do in a table of states.
    const rowNames = table.columns.find(
      (column) => column.kind === 'text' && column.levels.length === table.rows,
    );
    return tableColumns(
      result,
      data,
      (name) => dataset.axes[dataset.names.indexOf(name)]?.title ?? name,
      rowNames,
      isStudy ? table.columns[0] : undefined,
    );
  }, [result, table, dataset, label, isStudy]);

  const [chosenFirst, setFirst] = useState(0);
  const [sortedBy, setSortedBy] = useState<{ id: string; descending: boolean }>();
  // The columns change with the clusters, and the order must follow them.
  const sorting = useMemo((): Sorting | undefined => {
    const column = columns.find(({ id }) => id === sortedBy?.id);
    return column && { column, descending: Boolean(sortedBy?.descending) };
  }, [columns, sortedBy]);
  const { order, pending } = useOrder(sorting);
  const { rows, choice } = useListedRows(dataset, order, useShown());
  const count = rows?.length ?? table.rows;
  const first = chosenFirst < count ? chosenFirst : 0;

  function sortBy({ id }: TableColumn) {
    setSortedBy({ id, descending: sortedBy?.id === id && !sortedBy.descending });
    setFirst(0);
  }

  function save() {
    const name = `${fileStem(source.name)}-assignments.csv`;
    const lines = assignmentsCsv(
      result.assignments,
      result.clusters.map((cluster) => cluster.name),
      sampleOfRow,
    );
    return downloadText(name, 'text/csv', lines);
  }

  const tools = (
    <>
      {choice.choices.length > 1 && <SelectField label="Show" {...choice} />}
      {count > PAGE_ROWS ? (
        <SelectField
          label="Rows"
          value={String(first)}
          choices={pages(count)}
          onChange={(value) => setFirst(Number(value))}
        />
      ) : (
        <span className="faint">{countOf(count, 'row')}</span>
      )}
      {pending && <span className="faint">Sorting…</span>}
      <DownloadButton what="CSV" save={save} />
    </>
  );
  const probabilities = result.assignments.posteriors
    ? 'P(k) is the probability of cluster k; uncertainty is 1 minus the largest.'
    : 'Uncertainty is 1 minus the probability of the row’s cluster; the table is too large to keep the others.';
  const download = isStudy
    ? 'Numbers count the drawn rows, not those of a file. The download has the drawn rows of all samples.'
    : 'The download has every row.';
  const caption = `${probabilities} Click a heading to sort, or a row’s number to select it. ${download}`;

  return (
    <ViewFrame follows="rows" tools={tools} caption={caption}>
      <RowsTable
        columns={columns}
        count={Math.min(PAGE_ROWS, count - first)}
        rowAt={(place) => rows?.[first + place] ?? first + place}
        sorting={sorting}
        busy={pending}
        onSort={sortBy}
      />
    </ViewFrame>
  );
}

function pages(rows: number) {
  return Array.from({ length: Math.ceil(rows / PAGE_ROWS) }, (_, page) => {
    const first = page * PAGE_ROWS;
    const last = Math.min(rows, first + PAGE_ROWS);
    return { value: String(first), name: `${formatCount(first + 1)} to ${formatCount(last)}` };
  });
}
