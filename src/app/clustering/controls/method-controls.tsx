import type { Table } from '../../../data/table.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { SegmentedField, SelectField } from '../../parts/fields.tsx';
import { countByHand } from '../state/first-settings.ts';
import { useRun } from '../state/run.ts';
import { changeSettings, MOST_CLUSTERS, useSettings } from '../state/settings.ts';
import { TeacherControls } from '../training/teacher-controls.tsx';
import { learnFrom, useOffers } from '../training/teachers.ts';
import { ModelControls } from './model-controls.tsx';

const METHODS = [
  {
    value: 'auto',
    name: 'Automatic',
    explanation: 'Finds the groups, then describes their shapes.',
  },
  {
    value: 'hand',
    name: 'By hand',
    explanation: 'Fits the models that you choose, by maximum likelihood.',
  },
];

const LEARN = {
  value: 'learn',
  name: 'Train',
  explanation: 'Learns your own classes from labels, gates or populations, and labels the rest.',
};

const countsUpTo = (most: number) => [
  { value: 'auto', name: 'Find out' },
  ...tabulate(most, (i) => ({ value: String(i + 1), name: String(i + 1) })),
];

export function MethodControls({ table }: { table: Table }) {
  const isAutomatic = useSettings(({ count }) => count === 'auto');
  const clusters = useSettings((settings) => settings.clusters);
  const most = useRun((run) => run.result?.fit.found?.cut?.most ?? MOST_CLUSTERS);
  const teacher = useSettings((settings) => settings.teacher);
  const offers = useOffers(table);
  function choose(method: string) {
    if (method === 'learn') learnFrom(table, offers[0].teacher());
    else
      changeSettings({
        teacher: undefined,
        count: method === 'auto' ? method : countByHand(table),
      });
  }
  return (
    <div className="stack">
      <SegmentedField
        label="Method"
        value={isAutomatic ? (teacher ? 'learn' : 'auto') : 'hand'}
        choices={offers.length > 0 ? [...METHODS, LEARN] : METHODS}
        onChange={choose}
      />
      {isAutomatic && teacher ? (
        <TeacherControls table={table} teacher={teacher} offers={offers} />
      ) : isAutomatic ? (
        <SelectField
          label="How many"
          value={String(clusters)}
          choices={countsUpTo(Math.max(most, clusters === 'auto' ? 1 : clusters))}
          onChange={(value) =>
            changeSettings({ clusters: value === 'auto' ? value : Number(value) })
          }
        />
      ) : (
        <ModelControls />
      )}
    </div>
  );
}
