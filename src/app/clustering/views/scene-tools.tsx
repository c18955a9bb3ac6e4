import { useMemo } from 'react';
import { countOf } from '../../../data/format.ts';
import type { PreparedDataset } from '../../../data/preparation/prepared-dataset.ts';
import { CheckField, SelectField } from '../../parts/fields.tsx';
import { rowsOffAxes } from '../figures/framing.ts';
import type { Scene } from '../figures/scene.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { useAxes } from './use-scatter.ts';

export function AxisFields({ dataset }: { dataset: PreparedDataset }) {
  const { names, axes } = dataset;
  const [x, y] = useAxes(dataset);
  const choices = names.map((value, column) => ({ value, name: axes[column].title }));

  function chooseAcross(name: string) {
    if (x === y) interact({ x: name, y: name });
    // Choosing the column that is on the other axis swaps the two.
    else interact({ x: name, y: name === names[y] ? names[x] : names[y] });
  }

  return (
    <>
      <SelectField label="Across" value={names[x]} choices={choices} onChange={chooseAcross} />
      <SelectField
        label="Up"
        value={names[y]}
        choices={choices.with(x, { value: names[x], name: 'Density' })}
        onChange={(name) => interact({ x: names[x], y: name })}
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
