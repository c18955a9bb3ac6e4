import type { TailParameter } from '../../../families/family.ts';
import { NumberField, SelectField } from '../../parts/fields.tsx';
import { changeSettings, degreesOfFreedom, useSettings } from '../state/settings.ts';
import { CriterionField } from './criterion-field.tsx';

const START_COUNTS = [1, 5, 10, 25, 50, 100];

export function RareControls() {
  const { families, criterion, starts, maxIterations } = useSettings();
  const limits = degreesOfFreedom(families);
  return (
    <>
      {limits && <TailControls limits={limits} />}
      <CriterionField
        label="Criterion"
        value={criterion}
        onChange={(criterion) => changeSettings({ criterion })}
      />
      <SelectField
        label="Starts"
        hint="More starts are likelier to find the best fit."
        value={String(starts)}
        choices={[
          { value: 'auto', name: 'Automatic' },
          ...START_COUNTS.map((count) => ({ value: String(count), name: String(count) })),
        ]}
        onChange={(value) => changeSettings({ starts: value === 'auto' ? value : Number(value) })}
      />
      <NumberField
        label="Iteration limit"
        value={maxIterations}
        min={1}
        max={100_000}
        onChange={(maxIterations) => changeSettings({ maxIterations })}
      />
    </>
  );
}

function TailControls({ limits }: { limits: TailParameter }) {
  const { nu, fixedNu, nuUpdate } = useSettings();
  return (
    <>
      <SelectField
        label="Degrees of freedom, ν"
        hint="The smaller ν, the heavier the tails."
        value={nu}
        choices={[
          { value: 'free', name: 'One for each component' },
          { value: 'shared', name: 'Shared by all' },
          { value: 'fixed', name: 'Fixed' },
        ]}
        onChange={(nu) => changeSettings({ nu })}
      />
      {nu === 'fixed' ? (
        <NumberField
          label="Value of ν"
          value={fixedNu}
          min={limits.lowest}
          max={limits.highest}
          fractional
          onChange={(fixedNu) => changeSettings({ fixedNu })}
        />
      ) : (
        <SelectField
          label="Update of ν"
          hint={nuUpdate === 'approximate' && 'As in Wang, Ng and McLachlan (2009).'}
          value={nuUpdate}
          choices={[
            { value: 'exact', name: 'Exact' },
            { value: 'approximate', name: 'Approximate' },
          ]}
          onChange={(nuUpdate) => changeSettings({ nuUpdate })}
        />
      )}
    </>
  );
}
