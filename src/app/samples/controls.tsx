import { USUAL_FAMILIES } from '../../families/registry.ts';
import { MOST_CLUSTERS } from '../../mixture/calibration/types.ts';
import { MOST_POPULATIONS } from '../../mixture/search/options.ts';
import { usualEvents } from '../../study/rows/draw.ts';
import { GLOSSARY } from '../glossary.ts';
import { Disclosure } from '../parts/disclosure.tsx';
import {
  CheckField,
  NumberField,
  plainChoices,
  SegmentedField,
  SelectField,
} from '../parts/fields.tsx';
import { DataControls, RoleField } from './data-controls.tsx';
import { changeSettings, type Settings, useStudy } from './state.ts';

const METHODS = [
  { value: 'pool' as const, name: 'Pooled fit', line: 'One mixture for all samples.' },
  {
    value: 'calibrate' as const,
    name: 'Calibration',
    line: 'Shared clusters, each displaced a little in each sample.',
  },
];

const MOST_LISTED_POPULATIONS = Math.min(40, MOST_POPULATIONS);

/** Ties a `NumberField` to a setting. */
function tiedTo(settings: Settings, name: 'zeta' | 'maxClusters' | 'burnIn' | 'sweeps' | 'seed') {
  return { value: settings[name], onChange: (value: number) => changeSettings({ [name]: value }) };
}

function PoolControls({ settings }: { settings: Settings }) {
  const counts = Array.from({ length: MOST_LISTED_POPULATIONS }, (_, i) => String(i + 1));
  return (
    <>
      <SelectField
        label="Populations"
        value={String(settings.populations)}
        choices={[{ value: 'auto', name: 'Automatic' }, ...plainChoices(counts)]}
        onChange={(value) =>
          changeSettings({ populations: value === 'auto' ? value : Number(value) })
        }
      />
      <SelectField
        label="Family"
        value={settings.family}
        choices={USUAL_FAMILIES.map(({ id, name }) => ({ value: id, name }))}
        onChange={(family) => changeSettings({ family })}
      />
      <CheckField
        label="Calibrate the samples first"
        value={settings.calibrateFirst}
        onChange={(calibrateFirst) => changeSettings({ calibrateFirst })}
      />
    </>
  );
}

function CalibrationControls({ settings }: { settings: Settings }) {
  const tallies = useStudy((study) => study.result?.tallies);
  const samples = plainChoices((tallies ?? []).map(({ name }) => name));
  return (
    <>
      <NumberField
        label="Coarsening ζ"
        hint={GLOSSARY.zeta}
        min={0.001}
        max={1}
        fractional
        {...tiedTo(settings, 'zeta')}
      />
      <NumberField
        label="Most clusters"
        min={1}
        max={MOST_CLUSTERS}
        {...tiedTo(settings, 'maxClusters')}
      />
      <SelectField
        label="Shift onto"
        value={settings.reference ?? ''}
        choices={[{ value: '', name: 'The samples’ average' }, ...samples]}
        onChange={(name) => changeSettings({ reference: name || undefined })}
      />
    </>
  );
}

export function Controls() {
  const settings = useStudy((study) => study.settings);
  const samples = useStudy((study) => study.files.length * (study.proposal?.samples ?? 1));
  const isOneFile = useStudy((study) => study.files.length === 1);
  const calibrates = settings.method === 'calibrate' || settings.calibrateFirst;
  return (
    <aside className="panel controls" aria-label="Settings">
      <section>
        <h2 className="section-heading">Data</h2>
        <DataControls />
      </section>
      <section>
        <h2 className="section-heading">Model</h2>
        <div className="stack">
          <SegmentedField
            label="Method"
            hint={METHODS.find(({ value }) => value === settings.method)?.line}
            value={settings.method}
            choices={METHODS}
            onChange={(method) => changeSettings({ method })}
          />
          {settings.method === 'pool' && <PoolControls settings={settings} />}
          {calibrates && <CalibrationControls settings={settings} />}
        </div>
      </section>
      <section>
        <Disclosure title="More options">
          <RoleField setting="label" label="Known labels" none="None" />
          {!isOneFile && (
            <RoleField setting="sample" label="Sample column" none="Each file is a sample" />
          )}
          <NumberField label="Seed" min={0} max={999_999_999} {...tiedTo(settings, 'seed')} />
          <NumberField
            label="Rows fitted per sample"
            hint="At most. All rows are labelled."
            min={10}
            max={1_000_000}
            value={settings.events ?? usualEvents(settings.method, samples)}
            onChange={(value) => changeSettings({ events: value })}
          />
          {calibrates && (
            <div className="field-pair">
              <NumberField label="Burn-in" min={0} max={100_000} {...tiedTo(settings, 'burnIn')} />
              <NumberField
                label="Kept sweeps"
                min={10}
                max={100_000}
                {...tiedTo(settings, 'sweeps')}
              />
            </div>
          )}
        </Disclosure>
      </section>
    </aside>
  );
}
