import { useMemo } from 'react';
import type { Table } from '../../../data/table.ts';
import { SelectField } from '../../parts/fields.tsx';
import { type Levels, levelsOf, type Shading } from '../figures/shading.ts';
import { colourColumnsIn, useSamples } from '../samples/shown/shown.ts';
import { interact, useInteraction } from '../state/interaction.ts';

const SHADINGS: { value: Shading; name: string }[] = [
  { value: 'cluster', name: 'Cluster' },
  { value: 'density', name: 'Density' },
  { value: 'uncertainty', name: 'Uncertainty' },
  { value: 'outliers', name: 'Outliers' },
];

function useColourColumns(table: Table) {
  const samples = useSamples();
  return useMemo(() => colourColumnsIn(table, samples), [table, samples]);
}

/** The text column that colours the rows, if one does. */
export function useLevels(table: Table): Levels | undefined {
  const name = useInteraction(({ shading, colourBy }) => shading === 'levels' && colourBy);
  const columns = useColourColumns(table);
  return useMemo(() => {
    const column = columns.find((one) => one.name === name);
    return column && levelsOf(column);
  }, [columns, name]);
}

export function ColourField({ table }: { table: Table }) {
  const { shading, colourBy } = useInteraction();
  const choices = [
    ...SHADINGS.map((choice) => ({ ...choice, change: { shading: choice.value } })),
    ...useColourColumns(table).map(({ name }) => ({
      value: `levels ${name}`,
      name,
      change: { shading: 'levels' as const, colourBy: name },
    })),
  ];
  return (
    <SelectField
      label="Colour"
      value={shading === 'levels' ? `levels ${colourBy}` : shading}
      choices={choices}
      onChange={(chosen) => interact(choices.find(({ value }) => value === chosen)?.change ?? {})}
    />
  );
}
