/** What the chain found, how it ran, and the calibrated files. */
import { LoaderCircle } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { formatNumber } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import {
  type SensitivityRow,
  sensitivityRow,
  zetasAround,
} from '../../../mixture/calibration/sensitivity.ts';
import { rangeOf } from '../../../numerics/statistics.ts';
import { shiftsCsv } from '../../../study/calibration/tables.ts';
import type { Calibrated } from '../../../study/rows/stack.ts';
import { type Study, shownName } from '../../../study/study.ts';
import { downloadBlob, downloadText, fileStem } from '../../download.ts';
import { showFailure } from '../../message.ts';
import { Disclosure } from '../../parts/disclosure.tsx';
import { SelectField } from '../../parts/fields.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { tasks } from '../../workers/pool.ts';
import { exportRows } from '../samples/exports.ts';
import { currentModelFile } from '../state/session.ts';
import { DownloadButton } from '../views/download-button.tsx';
import { traceFigure } from './trace-figure.ts';

interface DetailsProps extends Calibrated {
  study: Study;
  columns: string[];
  fileName: string;
}

export function Details(props: DetailsProps) {
  const theme = useTheme();
  const trace = useMemo(() => traceFigure(props.calibration, theme), [props.calibration, theme]);
  return (
    <div className="calibration-details stack">
      <Disclosure title="Shifts">
        <Shifts {...props} />
      </Disclosure>
      <Disclosure title="Trace of the chain">
        <p className="hint">Both should have settled by the end of the burn-in, which is grey.</p>
        <div className="calibration-trace">
          <Plot figure={trace} label="Log-likelihood and clusters at each sweep" />
        </div>
      </Disclosure>
      <Disclosure title="Sensitivity to ζ">
        <Sensitivity {...props} />
      </Disclosure>
      <Disclosure title="Calibrated files">
        <Downloads {...props} />
      </Disclosure>
    </div>
  );
}

const inPerCent = (share: number) => (100 * share).toFixed(1);

function Shifts({ calibration: { clusters, samples }, columns, study }: DetailsProps) {
  const [chosen, setChosen] = useState('0');
  const k = Math.min(Number(chosen), clusters.length - 1);
  const cells = (values: number[]) =>
    columns.map((name, m) => <td key={name}>{formatNumber(values[m], 3)}</td>);
  return (
    <>
      <p className="hint">
        What is subtracted, on the transformed scale. These are the calibration’s own clusters, and
        not those of the other views. Their shares have 95% intervals.
      </p>
      <SelectField
        label="Cluster of the calibration"
        value={`${k}`}
        choices={clusters.map((_, i) => ({
          value: `${i}`,
          name: `${i + 1} of ${clusters.length}`,
        }))}
        onChange={setChosen}
      />
      <Scroller label="Table of shifts">
        <table className="numbers" aria-label="Shifts by sample">
          <TableHead of={['Sample', 'Per cent', ...columns]} />
          <tbody>
            {samples.map(({ name, absent, weights, intervals, shifts }) => (
              <tr key={name}>
                <th scope="row">{shownName(study, name)}</th>
                <td>
                  {absent[k]
                    ? 'absent'
                    : `${inPerCent(weights[k])} (${intervals[k].map(inPerCent).join('–')})`}
                </td>
                {cells(shifts[k])}
              </tr>
            ))}
            <tr>
              <th scope="row" colSpan={2}>
                The cluster’s mean
              </th>
              {cells(clusters[k].mean)}
            </tr>
          </tbody>
        </table>
      </Scroller>
    </>
  );
}

function Sensitivity({ calibration, before: samples, columns }: DetailsProps) {
  const [rows, setRows] = useState<SensitivityRow[]>();
  const isAsked = rows !== undefined;
  useEffect(() => {
    if (!isAsked) return;
    const leaving = new AbortController();
    const { signal } = leaving;
    const { options } = calibration;
    setRows([sensitivityRow(calibration)]);
    for (const zeta of zetasAround(options.zeta).filter((other) => other !== options.zeta)) {
      tasks.run('chain', { columns, samples, options: { ...options, zeta } }, { signal }).then(
        (found) => setRows((done) => done && [...done, sensitivityRow(found)]),
        (error: unknown) => {
          if (signal.aborted) return;
          showFailure(error);
          setRows(undefined);
        },
      );
    }
    return () => leaving.abort();
  }, [isAsked, calibration, columns, samples]);

  return (
    <>
      <p className="hint">Trust a number of clusters that holds over a range of ζ.</p>
      <p>
        <button type="button" className="button" onClick={() => setRows(rows ? undefined : [])}>
          {rows ? 'Stop and clear' : 'Run the other values'}
        </button>
      </p>
      {rows && (
        <table className="numbers" aria-label="Clusters by coarsening">
          <TableHead of={['ζ', 'Clusters', 'In one sample']} />
          <tbody>
            {zetasAround(calibration.options.zeta).map((zeta) => {
              const row = rows.find((one) => one.zeta === zeta);
              return (
                <tr key={zeta} aria-busy={!row}>
                  <th scope="row">
                    {zeta}
                    {zeta === calibration.options.zeta && ' (in use)'}
                  </th>
                  <td>{row?.clusters ?? <LoaderCircle size={13} className="spinner" />}</td>
                  <td>{row && [...new Set(rangeOf(row.bySample))].join(' to ')}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      )}
    </>
  );
}

function Downloads({ calibration, columns, fileName, study }: DetailsProps) {
  const stem = fileStem(fileName);
  async function saveRows(kind: 'csv' | 'fcs') {
    const modelFile = currentModelFile();
    if (!modelFile) throw new InputError('There are no clusters yet. Wait for the fit to finish.');
    const archive = await exportRows(
      `calibrated-${kind}`,
      `-calibrated.${kind}`,
      modelFile,
      () => {},
    );
    downloadBlob(`${stem}-calibrated-${kind}.zip`, archive);
  }
  function saveShifts() {
    const samples = calibration.samples.map((own) => ({
      ...own,
      name: shownName(study, own.name),
    }));
    const lines = shiftsCsv({ ...calibration, samples }, columns);
    return downloadText(`${stem}-shifts.csv`, 'text/csv', lines);
  }
  return (
    <>
      <p className="hint">
        Every row of each file, shifted, in original units and with its cluster.
      </p>
      <div className="button-row">
        <DownloadButton what="CSV" save={() => saveRows('csv')} />
        <DownloadButton what="FCS" save={() => saveRows('fcs')} />
        <DownloadButton what="shifts" save={saveShifts} />
      </div>
    </>
  );
}
