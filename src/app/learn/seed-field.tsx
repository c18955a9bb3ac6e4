import { NumberField } from '../parts/fields.tsx';
import { changePoints, useLearn } from './state.ts';

export function SeedField() {
  const seed = useLearn((state) => state.seed);
  return (
    <NumberField
      label="Seed"
      value={seed}
      min={0}
      max={999_999}
      onChange={(seed) => changePoints({ seed })}
    />
  );
}
