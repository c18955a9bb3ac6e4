/** Which gate is selected, on which axes, and what a drag is doing to it. */
import { useMemo, useState } from 'react';
import { adjustmentOf, forSample, reshaped } from '../../../../cytometry/gates/adjustments.ts';
import { pathTo, shapeOf } from '../../../../cytometry/gates/gates.ts';
import type { Table } from '../../../../data/table.ts';
import type { GateTool } from '../../../plot/regions/outline.ts';
import type { Region } from '../../../plot/regions/region.ts';
import { changePreparation, usePreparation } from '../../prepare/edits.ts';
import { useInteraction } from '../../state/interaction.ts';
import { useSettings } from '../../state/settings.ts';
import { selectGate } from '../edits.ts';
import { dimensionFor, firstColumns, isAvailable, type Plane, telling } from './plane.ts';
import { withRegion } from './regions.ts';

export function useEditor(table: Table, sample: string | undefined) {
  const preparation = usePreparation();
  const columns = useSettings((settings) => settings.columns);
  const [draft, setDraft] = useState<typeof preparation.gates>();
  const [isAlone, setAlone] = useState(false);
  const [tool, setTool] = useState<GateTool | undefined>(
    preparation.gates.length === 0 ? 'rectangle' : undefined,
  );
  const gates = draft ?? preparation.gates;
  /** With the shapes that they have in the shown sample. */
  const own = useMemo(() => forSample({ gates }, sample).gates, [gates, sample]);

  const wanted = useInteraction((state) => state.gate);
  const selected = gates.find(({ id }) => id === (wanted ? wanted.id : preparation.active));
  const isInside = !selected || (wanted?.inside ?? true);
  const viewed = isInside ? selected?.id : selected.parent;

  // The axes that the user has chosen, or worked on, stay while the same gate's rows are in view.
  const [chosen, setChosen] = useState<{ plane: Plane; viewed?: number }>();
  const dimension = (column: string) => dimensionFor(column, own, preparation);
  const usual = firstColumns(table, columns).map(dimension);
  const path = pathTo(gates, selected?.id).map(
    (gate) => own.find(({ id }) => id === gate.id) ?? gate,
  );
  const holds = chosen && chosen.viewed === viewed && isAvailable(chosen.plane, preparation);
  const plane = holds ? chosen.plane : (telling(own, path, isInside) ?? usual);

  function choosePlane(next: Plane) {
    setChosen({ plane: next, viewed });
    if (tool && (tool === 'range') !== (next.length === 1))
      setTool(next.length === 1 ? 'range' : 'rectangle');
  }

  function chooseTool(next: GateTool | undefined) {
    setTool(next);
    if (!next) return;
    const [x, y = usual.find(({ column }) => column !== x.column) ?? x] = plane;
    setChosen({ plane: next === 'range' ? [x] : [x, y], viewed });
  }

  /** A sample that has its own shape keeps it, since that is the one under the pointer. */
  function dragged(id: number, on: Plane, region: Region) {
    const gate = preparation.gates.find((one) => one.id === id);
    if (!gate) return preparation.gates;
    const adjustment = adjustmentOf(gate, sample);
    const shape = withRegion(adjustment?.shape ?? shapeOf(gate), on, region);
    return reshaped(preparation.gates, id, shape, adjustment || isAlone ? sample : undefined);
  }

  return {
    preparation,
    gates,
    own,
    selected,
    isInside,
    viewed,
    plane,
    tool,
    isAlone,
    setAlone,
    dimension,
    choosePlane,
    chooseTool,
    /** On the axes that suit it. */
    show(id: number | undefined, inside: boolean) {
      setChosen(undefined);
      setTool((now) => (gates.length > 0 ? undefined : now));
      selectGate(id, inside);
    },
    keepPlane: () => setChosen({ plane, viewed }),
    draft: (id: number, on: Plane, region?: Region) => setDraft(region && dragged(id, on, region)),
    change(id: number, on: Plane, region: Region) {
      changePreparation({ gates: dragged(id, on, region) });
      setDraft(undefined);
    },
  };
}

export type Editor = ReturnType<typeof useEditor>;
