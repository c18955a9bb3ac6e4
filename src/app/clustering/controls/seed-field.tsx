import { NumberField } from '../../parts/fields.tsx';
import { changeSettings, useSettings } from '../state/settings.ts';

const LARGEST_SEED = 2 ** 32 - 1;

export function SeedField() {
  const seed = useSettings((settings) => settings.seed);
  return (
    <NumberField
      label="Seed"
      value={seed}
      min={0}
      max={LARGEST_SEED}
      onChange={(seed) => changeSettings({ seed })}
    />
  );
}
