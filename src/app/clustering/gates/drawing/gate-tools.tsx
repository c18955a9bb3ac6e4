import {
  ChartColumn,
  Circle,
  Grid2x2,
  Lasso,
  type LucideIcon,
  MousePointer2,
  Pentagon,
  Square,
} from 'lucide-react';
import { useId } from 'react';
import type { Dimension } from '../../../../cytometry/gates/dimension.ts';
import type { Table } from '../../../../data/table.ts';
import { SelectField } from '../../../parts/fields.tsx';
import type { GateTool } from '../../../plot/regions/outline.ts';
import { dimensionTitle, numberNames, type Plane } from './plane.ts';

const TOOLS: { tool?: GateTool; name: string; Icon: LucideIcon; ofEvents?: boolean }[] = [
  { name: 'Select and zoom', Icon: MousePointer2 },
  { tool: 'rectangle', name: 'Rectangle', Icon: Square },
  { tool: 'polygon', name: 'Polygon', Icon: Pentagon },
  { tool: 'lasso', name: 'Lasso', Icon: Lasso },
  { tool: 'ellipse', name: 'Ellipse', Icon: Circle, ofEvents: true },
  { tool: 'quadrant', name: 'Quadrants', Icon: Grid2x2, ofEvents: true },
  { tool: 'range', name: 'Range', Icon: ChartColumn, ofEvents: true },
];

interface ToolFieldProps {
  value: GateTool | undefined;
  offersAll: boolean;
  onChange(tool: GateTool | undefined): void;
}

export function ToolField({ value, offersAll, onChange }: ToolFieldProps) {
  const group = useId();
  return (
    <fieldset className="segments gate-tools" aria-label="Tool">
      {TOOLS.filter(({ ofEvents }) => offersAll || !ofEvents).map(({ tool, name, Icon }) => (
        <label key={name} title={name}>
          <input
            type="radio"
            name={group}
            aria-label={name}
            checked={tool === value}
            onChange={() => onChange(tool)}
          />
          <Icon size={16} pointerEvents="none" />
        </label>
      ))}
    </fieldset>
  );
}

interface AxisFieldsProps {
  table: Table;
  plane: Plane;
  offersHistogram: boolean;
  dimensionFor(column: string): Dimension;
  onChange(plane: Plane): void;
}

export function AxisFields(props: AxisFieldsProps) {
  const { table, plane, offersHistogram, dimensionFor, onChange } = props;
  const columns = numberNames(table).map(dimensionFor);
  return ['X', 'Y'].map((label, axis) => {
    const own = plane.at(axis);
    // A gate may be drawn on a ratio or a fluorochrome, which is no column.
    const isColumn = !own?.ratio && columns.some(({ column }) => column === own?.column);
    const dimensions = own && !isColumn ? [...columns, own] : columns;
    const idOf = ({ column, ratio }: Dimension) => (ratio ? `${column} / ${ratio.over}` : column);
    const choices = [
      ...(axis === 1 && (offersHistogram || !own) ? [{ value: '', name: 'Histogram' }] : []),
      ...dimensions.map((one) => ({ value: idOf(one), name: dimensionTitle(table, one) })),
    ];
    return (
      <SelectField
        key={label}
        label={label}
        value={own ? idOf(own) : ''}
        choices={choices}
        onChange={(id) =>
          onChange(plane.toSpliced(axis, 1, ...dimensions.filter((one) => idOf(one) === id)))
        }
      />
    );
  });
}
