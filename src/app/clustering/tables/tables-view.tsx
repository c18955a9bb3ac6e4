import { excludedRows } from '../../../cytometry/preparation/pipeline.ts';
import { countOf } from '../../../data/format.ts';
import { downloadText, fileStem } from '../../download.ts';
import { Notice } from '../../parts/notice.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { useRun } from '../state/run.ts';
import { DownloadButton } from '../views/download-button.tsx';
import { NoResult, ViewFrame, type ViewProps } from '../views/view.tsx';
import { CellCounts } from './cell-counts.tsx';
import { completedCsv, expectedOf } from './completed.ts';
import { ComponentMaps } from './component-maps.tsx';
import { Shifts } from './shifts.tsx';
import { SkewComparison } from './skew-comparison.tsx';
import './tables.css';

const CAPTION =
  'Units are treated as independent, even if they follow one another in time. One shift W serves all of a unit’s cells, so a component has one direction of skewness.';

export function TablesView({ source, dataset }: ViewProps) {
  const result = useRun((run) => run.result);
  const prepared = useRun((run) => run.prepared);
  if (!result) return <NoResult />;

  const { table, example } = source;
  const { grid } = dataset;
  const { model } = result.fit;
  const expected = expectedOf(model, result.assignments);
  const excluded = prepared ? excludedRows(prepared) : 0;
  const download = () =>
    downloadText(
      `${fileStem(source.name)}-completed.csv`,
      'text/csv',
      completedCsv(table, dataset, expected),
    );

  const tools = (
    <>
      <span className="faint">
        {countOf(table.rows - excluded, grid ? 'table' : 'row')}
        {grid && ` of ${grid.rows.length} × ${grid.columns.length} cells`}
      </span>
      {(expected.shift || expected.cells.some(Boolean)) && (
        <DownloadButton
          what="completed table"
          title="Each censored or missing cell is replaced by its conditional mean."
          save={download}
        />
      )}
    </>
  );
  const isTransformed = dataset.axes.some(({ transform }) => transform.kind !== 'none');
  return (
    <ViewFrame
      tools={tools}
      caption={`${isTransformed ? 'All describe the transformed values. ' : ''}${CAPTION}`}
    >
      <Scroller label="Tables">
        <div className="tables">
          {example?.caveat && <Notice tone="note">{example.caveat}</Notice>}
          {table.grid && !grid && (
            <Notice tone="note">
              The chosen columns do not make up a table. Choose every cell of some rows and columns.
            </Notice>
          )}
          <SkewComparison model={model} />
          {/* A factor model's components describe its factors, not the cells. */}
          {grid && !model.factors && <ComponentMaps result={result} grid={grid} />}
          <CellCounts dataset={dataset} excluded={excluded} />
          {expected.shift && <Shifts table={table} shift={expected.shift} />}
        </div>
      </Scroller>
    </ViewFrame>
  );
}
