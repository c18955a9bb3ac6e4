import { DEFAULT_CHAIN, MOST_CLUSTERS } from '../../../mixture/calibration/types.ts';
import type { CalibrationChoices } from '../../../study/calibration/stored.ts';
import { type Study, shownName } from '../../../study/study.ts';
import { GLOSSARY } from '../../glossary.ts';
import { Disclosure } from '../../parts/disclosure.tsx';
import { CheckField, NumberField, SelectField } from '../../parts/fields.tsx';
import { changeStudy } from '../samples/edits.ts';
import { useRun } from '../state/run.ts';

const USUAL: CalibrationChoices = {
  zeta: DEFAULT_CHAIN.zeta,
  maxClusters: DEFAULT_CHAIN.maxClusters,
};

export function CalibrationField({ study }: { study: Study }) {
  const { calibration } = study;
  return (
    <>
      <CheckField
        label="Calibrate the samples"
        value={calibration !== undefined}
        onChange={(isOn) => changeStudy({ calibration: isOn ? USUAL : undefined })}
      />
      {calibration && <Options study={study} choices={calibration} />}
    </>
  );
}

function Options({ study, choices }: { study: Study; choices: CalibrationChoices }) {
  const samples = useRun((run) => run.prepared?.stack?.samples) ?? [];
  const change = (to: Partial<CalibrationChoices>) =>
    changeStudy({ calibration: { ...choices, ...to } });
  const names = new Set([...samples.map(({ name }) => name), choices.reference ?? []].flat());
  return (
    <Disclosure title="Options of the calibration">
      <SelectField
        label="Shift onto"
        value={choices.reference ?? ''}
        choices={[
          { value: '', name: 'The samples’ average' },
          ...[...names].map((value) => ({ value, name: shownName(study, value) })),
        ]}
        onChange={(name) => change({ reference: name || undefined })}
      />
      <NumberField
        label="Coarsening ζ"
        hint={GLOSSARY.zeta}
        min={0.001}
        max={1}
        fractional
        value={choices.zeta}
        onChange={(zeta) => change({ zeta })}
      />
      <NumberField
        label="Most clusters"
        min={1}
        max={MOST_CLUSTERS}
        value={choices.maxClusters}
        onChange={(maxClusters) => change({ maxClusters })}
      />
    </Disclosure>
  );
}
