import { FAMILIES, familyOf } from '../../../families/registry.ts';
import { NumberField, SegmentedField, SelectField } from '../../parts/fields.tsx';
import { changeSettings, MOST_COMPONENTS, useSettings } from '../state/settings.ts';

const LARGEST_SEED = 2 ** 32 - 1;

export function ModelControls() {
  const { family, count, components, mostComponents, criterion, seed } = useSettings();
  const searching = count === 'search';
  return (
    <div className="stack">
      <SelectField
        label="Family"
        hint={familyOf(family).summary}
        value={family}
        choices={FAMILIES.map(({ id, name }) => ({ value: id, name }))}
        onChange={(family) => changeSettings({ family })}
      />
      <SegmentedField
        label="Number of clusters"
        value={count}
        choices={[
          { value: 'search', name: `Best by ${criterion.toUpperCase()}` },
          { value: 'exact', name: 'Fixed' },
        ]}
        onChange={(count) => changeSettings({ count })}
      />
      <div className="field-pair">
        <NumberField
          key={count}
          label={searching ? 'Try up to' : 'Clusters'}
          value={searching ? mostComponents : components}
          min={1}
          max={MOST_COMPONENTS}
          onChange={(value) =>
            changeSettings(searching ? { mostComponents: value } : { components: value })
          }
        />
        <NumberField
          label="Seed"
          value={seed}
          min={0}
          max={LARGEST_SEED}
          onChange={(seed) => changeSettings({ seed })}
        />
      </div>
    </div>
  );
}
