import { useMemo } from 'react';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { countOf } from '../../../data/format.ts';
import { CheckField, SelectField } from '../../parts/fields.tsx';
import { rowsOffAxes } from '../figures/framing.ts';
import type { Scene } from '../figures/scene.ts';
import { axesOf, useSuggestedAxes } from '../state/axes.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';

const DIRECTION_NAMES = ['Best direction', 'Second direction'];

export function AxisFields({ dataset }: { dataset: PreparedDataset }) {
  const result = useRun((run) => run.result);
  const suggestion = useSuggestedAxes((state) => state.suggestion);
  const { ids, places } = axesOf(dataset, result, suggestion, useInteraction());
  const [x, y] = places;
  const titles = [...dataset.axes.map(({ title }) => title), ...DIRECTION_NAMES];
  const all = ids.map((value, place) => ({ value, name: titles[place] }));
  // The directions come first, or a wide table would bury them.
  const choices = [...all.slice(dataset.names.length), ...all.slice(0, dataset.names.length)];

  function chooseAcross(name: string) {
    if (x === y) interact({ x: name, y: name });
    // Choosing the column that is on the other axis swaps the two.
    else interact({ x: name, y: name === ids[y] ? ids[x] : ids[y] });
  }

  return (
    <>
      <SelectField label="Across" value={ids[x]} choices={choices} onChange={chooseAcross} />
      <SelectField
        label="Up"
        value={ids[y]}
        choices={choices.map((one) => (one.value === ids[x] ? { ...one, name: 'Density' } : one))}
        onChange={(name) => interact({ x: ids[x], y: name })}
      />
    </>
  );
}

export function ContourSwitch() {
  const contours = useInteraction((state) => state.contours);
  return (
    <CheckField label="Contours" value={contours} onChange={(contours) => interact({ contours })} />
  );
}

/** Appears only where the axes of these columns leave something out. */
export function FarValuesSwitch({ scene, columns }: { scene: Scene; columns: number[] }) {
  const far = useMemo(() => rowsOffAxes(scene, columns).length, [scene, columns]);
  if (far === 0) return null;
  return (
    <CheckField
      label={`Widen to ${countOf(far, 'far outlier')}`}
      value={scene.wholeRange}
      onChange={(wholeRange) => interact({ wholeRange })}
    />
  );
}
