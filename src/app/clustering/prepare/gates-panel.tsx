import { useMemo, useState } from 'react';
import { isScatter } from '../../../data/channels.ts';
import type { Vertex } from '../../../data/polygon.ts';
import { type Gate, pathTo } from '../../../data/preparation/gates.ts';
import { axisOf, titleOf } from '../../../data/preparation/pipeline.ts';
import type { Preparation } from '../../../data/preparation/preparation.ts';
import type { Table } from '../../../data/table.ts';
import { transformOf } from '../../../data/transforms/transform.ts';
import { SegmentedField, SelectField } from '../../parts/fields.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { DensityPlot } from '../../plot/density-plot.tsx';
import { HOW_TO_DRAW, type Tool } from '../../plot/outline.ts';
import { markedWithin, type Subset } from '../samples/subsets.ts';
import { useSettings } from '../state/settings.ts';
import { ViewFrame } from '../views/view.tsx';
import { enterGate, nextGateId, usePreparation } from './edits.ts';
import { GateTree } from './gate-tree.tsx';
import { outlineOn } from './outlines.ts';
import { useColumn, useGateMask } from './use-prepared.ts';

const TOOLS: { value: Tool | 'zoom'; name: string }[] = [
  { value: 'rectangle', name: 'Rectangle' },
  { value: 'polygon', name: 'Polygon' },
  { value: 'lasso', name: 'Lasso' },
  { value: 'zoom', name: 'Zoom' },
];

/** Those of the last gate drawn on the way here; else forward and side scatter, as gating begins. */
function firstPlane(numeric: string[], { gates, active }: Preparation) {
  const drawn = pathTo(gates, active).findLast((gate) => gate.kind === 'outline');
  if (drawn) return { x: drawn.x.column, y: drawn.y.column };
  const ranked = [...useSettings.getState().columns, ...numeric];
  const scatter = [/fs/i, /ss/i].flatMap(
    (angle) => ranked.find((name) => isScatter(name) && angle.test(name)) ?? [],
  );
  const [x, y = x] = new Set([...scatter, ...ranked]);
  return { x, y };
}

export function GatesPanel({ table, shown }: { table: Table; shown?: Subset }) {
  const preparation = usePreparation();
  const { gates, active, transforms } = preparation;
  const numeric = table.columns.filter(({ kind }) => kind === 'number').map(({ name }) => name);
  const [plane, setPlane] = useState(() => firstPlane(numeric, preparation));
  const [tool, setTool] = useState<Tool | 'zoom'>('rectangle');
  // Any other edit of the preparation calls a redrawing off.
  const [redrawing, setRedrawing] = useState<{ gate: Gate; of: Preparation }>();
  const redrawn = redrawing?.of === preparation ? redrawing.gate : undefined;
  const parent = redrawn ? redrawn.parent : active;

  const mask = useGateMask(table, preparation, parent);
  const x = useColumn(table, preparation, transformOf(transforms, plane.x));
  const y = useColumn(table, preparation, transformOf(transforms, plane.y));
  const picture = useMemo(() => {
    if (!x || !y) return undefined;
    const outlines = gates.flatMap((gate) => {
      if (gate.kind !== 'outline' || (gate.id !== parent && gate.parent !== parent)) return [];
      const points = outlineOn(gate, x.transform, y.transform);
      return points?.length ? { name: gate.name, points } : [];
    });
    const axes = [x, y].map(({ transform }) => axisOf(table, transform));
    return { x: x.values, y: y.values, axes, outlines };
  }, [table, gates, parent, x, y]);

  function draw(points: Vertex[]) {
    if (!x || !y) return;
    const id = redrawn?.id ?? nextGateId();
    const name = redrawn?.name ?? `Gate ${id}`;
    enterGate({ id, name, parent, kind: 'outline', x: x.transform, y: y.transform, points });
  }

  function redraw(gate: Gate) {
    if (gate.kind === 'outline') setPlane({ x: gate.x.column, y: gate.y.column });
    if (tool === 'zoom') setTool('rectangle');
    setRedrawing({ gate, of: preparation });
  }

  const choices = numeric.map((name) => ({ value: name, name: titleOf(table, name) }));
  const tools = (
    <>
      <SelectField
        label="X"
        value={plane.x}
        choices={choices}
        onChange={(x) => setPlane({ ...plane, x })}
      />
      <SelectField
        label="Y"
        value={plane.y}
        choices={choices}
        onChange={(y) => setPlane({ ...plane, y })}
      />
      <SegmentedField label="Tool" value={tool} choices={TOOLS} onChange={setTool} />
    </>
  );
  const how = tool === 'zoom' ? 'Drag to zoom, and double-click to return.' : HOW_TO_DRAW[tool];
  const caption = redrawn ? (
    <>
      {how} It replaces the outline of {redrawn.name}.{' '}
      <button type="button" className="link-button" onClick={() => setRedrawing(undefined)}>
        Keep the old one
      </button>
    </>
  ) : (
    `${how} Only the rows of the chosen gate are drawn and clustered, and a new gate goes inside it.${shown ? ' Gates apply to all samples.' : ''}`
  );
  return (
    <ViewFrame follows="rows" shown={shown} tools={tools} caption={caption}>
      <div className="gating">
        <GateTree table={table} shown={shown} onRedraw={redraw} />
        {picture && mask ? (
          <DensityPlot
            {...picture}
            mask={markedWithin(mask, shown)}
            tool={tool === 'zoom' ? undefined : tool}
            onShape={draw}
          />
        ) : (
          <Placeholder busy title="Preparing" />
        )}
      </div>
    </ViewFrame>
  );
}
