import { useMemo, useState } from 'react';
import { defaultPreparation } from '../../../cytometry/preparation/preparation.ts';
import { timeColumn } from '../../../cytometry/quality/clock.ts';
import { holdsEvents } from '../../../data/channels/roles.ts';
import type { Table } from '../../../data/table.ts';
import { preparationFileText } from '../../../study/panel/preparation-file.ts';
import { downloadText, fileStem } from '../../download.ts';
import type { Source } from '../../opening/source.ts';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import { SegmentedField } from '../../parts/fields.tsx';
import { Notice } from '../../parts/notice.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { GatesView } from '../gates/gates-view.tsx';
import { useShownAmong } from '../samples/shown/shown.ts';
import { useUngated } from '../samples/use-ungated.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { namedTable } from '../state/named-table.ts';
import { useRun } from '../state/run.ts';
import { changeSettings, useSettings } from '../state/settings.ts';
import { usePreparation } from './edits.ts';
import { MarginsPanel } from './margins-panel.tsx';
import { MarkersPanel } from './markers-panel.tsx';
import { QualityPanel } from './quality/quality-panel.tsx';
import { SpilloverPanel } from './spillover/spillover-panel.tsx';
import { TransformsPanel } from './transforms-panel.tsx';
import './prepare.css';

const STEPS = {
  markers: { name: 'Markers', Panel: MarkersPanel },
  time: { name: 'Time', Panel: QualityPanel },
  spillover: { name: 'Compensation', Panel: SpilloverPanel },
  margins: { name: 'Margins', Panel: MarginsPanel },
  transforms: { name: 'Transforms', Panel: TransformsPanel },
  gates: { name: 'Gates', Panel: GatesView },
};

type Step = keyof typeof STEPS;

/** The steps for a cytometer's files, and when each is offered. They work on files, never on drawn rows. */
const OF_FILES: Partial<Record<Step, (table: Table) => boolean>> = {
  markers: holdsEvents,
  time: (table) => timeColumn(table) !== undefined,
  spillover: (table) => holdsEvents(table) || table.spillover !== undefined,
  margins: ({ columns }) => columns.some((column) => column.kind === 'number' && column.limits),
};

/** It needs no fit, and must stay in view while one runs or has failed: it is where that is mended. */
export function PrepareView({ source: { table, name } }: { source: Source }) {
  const preparation = usePreparation();
  const failure = useRun((run) => run.failure);
  const defaults = useMemo(() => defaultPreparation(table), [table]);
  const [first] = useState<Step>(preparation.gates.length > 0 ? 'gates' : 'transforms');
  const step = (useInteraction((state) => state.step) as Step | undefined) ?? first;
  const setStep = (step: Step) => interact({ step });
  const steps = (Object.keys(STEPS) as Step[])
    .filter((id) => OF_FILES[id]?.(table) ?? true)
    .map((id) => ({ value: id, name: STEPS[id].name }));
  const { Panel } = STEPS[step];
  const ungated = useUngated(table);
  const markers = useSettings((settings) => settings.markers);
  const rows = OF_FILES[step] ? table : ungated?.table;
  const shown = useShownAmong(ungated?.samples);

  function save() {
    const text = preparationFileText(preparation);
    void downloadText(`${fileStem(name)}-preparation.json`, 'application/json', [text]);
  }

  return (
    <div className="prepare">
      <div className="view-tools prepare-steps">
        <SegmentedField label="Step" value={step} choices={steps} onChange={setStep} />
        {JSON.stringify(preparation) !== JSON.stringify(defaults) && (
          <span className="prepare-actions push-right">
            <button
              type="button"
              className="link-button"
              title="Return to the defaults, without gates"
              onClick={() => changeSettings({ preparation: defaults })}
            >
              Reset all
            </button>
            <button
              type="button"
              className="link-button"
              title="Save this preparation, for skewmix fit --preparation"
              onClick={save}
            >
              Download
            </button>
          </span>
        )}
      </div>
      <ErrorBoundary key={step} resetOn={preparation.compensation}>
        {rows ? (
          <Panel table={namedTable(rows, markers)} shown={shown} samples={ungated?.samples} />
        ) : (
          <Placeholder busy title="Reading the files" />
        )}
      </ErrorBoundary>
      {failure !== undefined && <Notice tone="danger">{failure}</Notice>}
    </div>
  );
}
