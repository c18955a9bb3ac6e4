import { useEffect, useMemo } from 'react';
import { countOf, formatCount } from '../../../data/format.ts';
import { predictionsCsv } from '../../../inference/predictions.ts';
import { downloadText, fileStem } from '../../download.ts';
import { receiveFiles } from '../../opening/batch.ts';
import { FileButton } from '../../opening/file-button.tsx';
import { Notice } from '../../parts/notice.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { cellText, dataColumns, decimalsFor } from '../cells.ts';
import { openNewRows, predictAgain } from '../new-rows.ts';
import type { NewRows, Session } from '../session.ts';
import { MOST_COLUMNS, RowsTable } from './rows-table.tsx';

function Predicted({ table, predictions }: Required<Pick<NewRows, 'table' | 'predictions'>>) {
  const { remarks, notes } = predictions;
  const made = useMemo(
    () =>
      predictions.columns.map(({ name, values }) => {
        const decimals = decimalsFor(values);
        return {
          name: name.replaceAll('_', ' '),
          isText: false,
          text: (row: number) =>
            cellText(values[row], Number.isInteger(values[row]) ? undefined : decimals),
        };
      }),
    [predictions],
  );
  const own = dataColumns(table).slice(0, MOST_COLUMNS);
  const noted = remarks.some(Boolean)
    ? [{ name: 'note', isText: true, text: (row: number) => remarks[row] }]
    : [];
  return (
    <RowsTable
      name="Predictions"
      label="Predicted rows"
      caption={`${notes.join(' ')} A new response lies between "lower" and "upper" with a chance of 95%.`}
      count={remarks.length}
      before={made}
      after={[...own, ...noted]}
    />
  );
}

/** While it is open, a dropped file is taken for new rows, and leaves the fitted table in place. */
export function PredictTab({ session }: { session: Session }) {
  const rows = session.useStore((state) => state.newRows);
  const result = session.useStore((state) => state.result);
  useEffect(
    () => receiveFiles(([{ path, content }]) => openNewRows(session, path, content)),
    [session],
  );
  const isDue = rows?.table !== undefined && rows.result !== result;
  useEffect(() => {
    if (isDue) void predictAgain(session);
  }, [isDue, session]);

  const { name = '', table, predictions, failure } = rows ?? {};
  return (
    <div className="model-predict">
      <div className="view-tools">
        <FileButton
          className={rows ? 'button' : 'button button-primary'}
          pick="one"
          onChoose={([file]) => openNewRows(session, file.name, file)}
        >
          Choose new rows
        </FileButton>
        {predictions && (
          <>
            <button
              type="button"
              className="button button-primary"
              onClick={() =>
                downloadText(
                  `${fileStem(name)}-predictions.csv`,
                  'text/csv',
                  predictionsCsv(predictions),
                )
              }
            >
              Download predictions
            </button>
            <span className="hint" role="status">
              {name}: {formatCount(predictions.predicted)} of {countOf(predictions.rows, 'row')}{' '}
              predicted
            </span>
          </>
        )}
      </div>
      {predictions?.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {!rows && (
        <Placeholder title="Predict new rows">
          Choose or drop a file with the model’s predictors. Each row gets a fitted value and a 95%
          prediction interval.
        </Placeholder>
      )}
      {failure && (
        <Placeholder failed title={`${name} could not be predicted`}>
          {failure}
        </Placeholder>
      )}
      {rows && !failure && !predictions && <Placeholder busy title="Predicting" />}
      {table && predictions && <Predicted table={table} predictions={predictions} />}
    </div>
  );
}
