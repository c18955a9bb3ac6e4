import { Telescope } from 'lucide-react';
import { FAMILIES, familyOf, USUAL_FAMILIES } from '../../../families/registry.ts';
import { STRUCTURE_IDS } from '../../../mixture/model/structures.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { NumberField, SegmentedField, SelectField } from '../../parts/fields.tsx';
import { Picker } from '../../parts/picker.tsx';
import { STRUCTURE_LINES } from '../models/structure-guide.ts';
import { StructureIcon } from '../models/structure-icon.tsx';
import { interact } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import {
  BROAD_SEARCH,
  changeSettings,
  MOST_CLUSTERS,
  MOST_COMPONENTS,
  useSettings,
} from '../state/settings.ts';
import { vocabulary } from '../vocabulary.ts';
import { FamilyControls } from './family-controls.tsx';
import { SeedField } from './seed-field.tsx';

const FAMILY_CHOICES = FAMILIES.map(({ id, name, summary }) => ({
  value: id,
  name,
  line: summary,
}));
const STRUCTURE_CHOICES = [...STRUCTURE_IDS, 'KRON' as const].map((id) => ({
  value: id,
  name: id,
  line: STRUCTURE_LINES[id],
  icon: <StructureIcon structure={id} />,
}));
const populationChoices = (asked: number | 'auto') => [
  { value: 'auto', name: 'Auto' },
  ...tabulate(Math.max(MOST_CLUSTERS, asked === 'auto' ? 1 : asked), (i) => ({
    value: String(i + 1),
    name: String(i + 1),
  })),
];

const BROAD = `${BROAD_SEARCH.families.length} families × ${BROAD_SEARCH.structures.length} structures × 1 to ${BROAD_SEARCH.mostComponents} components`;

/** Shows the ranking, which fills as the models finish. */
function searchBroadly(): void {
  changeSettings(BROAD_SEARCH);
  interact({ view: 'models' });
}

export function ModelControls() {
  const { families, structures, count, criterion } = useSettings();

  const hasGrid = useRun((run) => run.dataset?.grid !== undefined) || structures.includes('KRON');

  return (
    <>
      <Picker
        label="Family"
        plural="families"
        choices={FAMILY_CHOICES}
        usual={USUAL_FAMILIES.map(({ id }) => id)}
        values={families}
        onChange={(families) => changeSettings({ families })}
      />
      <FamilyControls />
      {families.some((id) => !familyOf(id).factors) && (
        <Picker
          label="Structure"
          plural="structures"
          columns={2}
          choices={STRUCTURE_CHOICES.filter(({ value }) => hasGrid || value !== 'KRON')}
          values={structures}
          onChange={(structures) => changeSettings({ structures })}
        />
      )}
      <SegmentedField
        label="Number of clusters"
        hint={
          count === 'merge' && `Fits many components, and merges them into ${vocabulary().group}s.`
        }
        value={count}
        choices={[
          { value: 'search', name: `By ${criterion.toUpperCase()}` },
          { value: 'exact', name: 'Fixed' },
          { value: 'merge', name: 'Merged' },
        ]}
        onChange={(count) => changeSettings({ count })}
      />
      <div className="field-pair">
        <CountField key={count} />
        <SeedField />
      </div>
      <button type="button" className="button" title={BROAD} onClick={searchBroadly}>
        <Telescope size={15} />
        Broad search
      </button>
    </>
  );
}

function CountField() {
  const settings = useSettings();
  if (settings.count === 'merge') {
    return (
      <SelectField
        label={`${vocabulary().Group}s`}
        value={String(settings.populations)}
        choices={populationChoices(settings.populations)}
        onChange={(value) =>
          changeSettings({ populations: value === 'auto' ? value : Number(value) })
        }
      />
    );
  }
  const setting = settings.count === 'search' ? 'mostComponents' : 'components';
  return (
    <NumberField
      label={settings.count === 'search' ? 'Try up to' : 'Components'}
      value={settings[setting]}
      min={1}
      max={MOST_COMPONENTS}
      onChange={(value) => changeSettings({ [setting]: value })}
    />
  );
}
