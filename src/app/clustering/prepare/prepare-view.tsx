import { useMemo, useState } from 'react';
import { defaultPreparation } from '../../../data/preparation/preparation.ts';
import { preparationFileText } from '../../../data/preparation/preparation-file.ts';
import { downloadText, fileStem } from '../../download.ts';
import type { Source } from '../../opening/source.ts';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import { SegmentedField } from '../../parts/fields.tsx';
import { Notice } from '../../parts/notice.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { GatesView } from '../gates/gates-view.tsx';
import { useShownAmong } from '../samples/shown.ts';
import { useUngated } from '../samples/use-ungated.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import { changeSettings } from '../state/settings.ts';
import { DetectorsPanel, hasDetectors } from './detectors-panel.tsx';
import { usePreparation } from './edits.ts';
import { TransformsPanel } from './transforms-panel.tsx';
import './prepare.css';

const STEPS = {
  detectors: { name: 'Compensation and margins', Panel: DetectorsPanel },
  transforms: { name: 'Transforms', Panel: TransformsPanel },
  gates: { name: 'Gates', Panel: GatesView },
};

type Step = keyof typeof STEPS;

/** It needs no fit, and must stay in view while one runs or has failed: it is where that is mended. */
export function PrepareView({ source: { table, name } }: { source: Source }) {
  const preparation = usePreparation();
  const failure = useRun((run) => run.failure);
  const defaults = useMemo(() => defaultPreparation(table), [table]);
  const [first] = useState<Step>(preparation.gates.length > 0 ? 'gates' : 'transforms');
  const step = (useInteraction((state) => state.step) as Step | undefined) ?? first;
  const setStep = (step: Step) => interact({ step });
  const steps = (Object.keys(STEPS) as Step[])
    .filter((id) => id !== 'detectors' || hasDetectors(table))
    .map((id) => ({ value: id, name: STEPS[id].name }));
  const { Panel } = STEPS[step];
  const ungated = useUngated(table);
  // A matrix and limits are a file's own.
  const rows = step === 'detectors' ? table : ungated?.table;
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
      <ErrorBoundary key={`${step} ${preparation.compensation}`}>
        {rows ? (
          <Panel table={rows} shown={shown} samples={ungated?.samples} />
        ) : (
          <Placeholder busy title="Reading the files" />
        )}
      </ErrorBoundary>
      {failure !== undefined && <Notice tone="danger">{failure}</Notice>}
    </div>
  );
}
