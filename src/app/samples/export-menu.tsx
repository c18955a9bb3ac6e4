import { useState } from 'react';
import { showFailure } from '../message.ts';
import { ExportOpener, Menu, MenuItem } from '../parts/menu.tsx';
import { type ExportId, runExport } from './exports.ts';
import { type Result, useStudy } from './state.ts';

function entriesFor(result: Result | undefined) {
  const calibrated = Boolean(result?.calibration);
  const pooled = result?.method !== 'calibrate';
  const rows = calibrated ? 'Calibrated' : 'Labelled';
  const entries: [ExportId, string, string, boolean][] = [
    ['frequencies', 'Frequencies', 'A line for each sample, with its groups (CSV)', true],
    ['shifts', 'Weights and shifts', 'A line for each sample and cluster (CSV)', calibrated],
    ['assignments', 'Assignments', 'Each row’s cluster and uncertainty, file by file', pooled],
    ['csv', `${rows} CSV`, 'The fitted channels and the cluster, file by file', true],
    ['fcs', `${rows} FCS`, 'Every channel and the cluster, sample by sample', true],
    ['model', 'Model', 'To label other files in the same way (JSON)', pooled && !calibrated],
  ];
  return entries.filter(([, , , applies]) => applies);
}

export function ExportMenu() {
  const result = useStudy((study) => study.result);
  const [fraction, setFraction] = useState<number>();

  async function write(id: ExportId) {
    if (!result) return;
    setFraction(0);
    await runExport(id, result, setFraction).catch(showFailure);
    setFraction(undefined);
  }

  return (
    <Menu
      label="Export"
      opener={<ExportOpener writing={fraction !== undefined} fraction={fraction} />}
    >
      {(menu) => (
        <>
          <div className="menu-group">
            {entriesFor(result).map(([id, name, line]) => (
              <MenuItem
                key={id}
                menu={menu}
                name={name}
                line={line}
                disabled={!result || fraction !== undefined}
                onChoose={() => write(id)}
              />
            ))}
          </div>
          <footer className="hint">
            Studies are not saved in the browser. Export what you want to keep.
          </footer>
        </>
      )}
    </Menu>
  );
}
