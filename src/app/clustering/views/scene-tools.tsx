import { countOf } from '../../../data/format.ts';
import type { Numbers } from '../../../data/table.ts';
import { CheckField } from '../../parts/fields.tsx';
import { spreadOf } from '../figures/spread.ts';
import { interact, useInteraction } from '../state/interaction.ts';

export function ContourSwitch() {
  const contours = useInteraction((state) => state.contours);
  return (
    <CheckField label="Contours" value={contours} onChange={(contours) => interact({ contours })} />
  );
}

/** Appears only where the axes of these columns leave something out. */
export function FarValuesSwitch({ columns }: { columns: Numbers[] }) {
  const wholeRange = useInteraction((state) => state.wholeRange);
  const far = columns.reduce((count, values) => count + spreadOf(values).farValues, 0);
  if (far === 0) return null;
  return (
    <CheckField
      label={`Show ${countOf(far, 'far outlier')}`}
      value={wholeRange}
      onChange={(wholeRange) => interact({ wholeRange })}
    />
  );
}
