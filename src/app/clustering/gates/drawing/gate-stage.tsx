import { ChevronRight } from 'lucide-react';
import { adjustmentOf } from '../../../../cytometry/gates/adjustments.ts';
import { type Gate, pathTo } from '../../../../cytometry/gates/gates.ts';
import type { Table } from '../../../../data/table.ts';
import { canonical } from '../../../canonical.ts';
import { Placeholder } from '../../../parts/placeholder.tsx';
import type { Subset } from '../../samples/shown/subsets.ts';
import { percentText, type Share } from '../counts/shares.ts';
import { addSketched, removeGate, selectGate } from '../edits.ts';
import { rootName } from '../gate-tree.tsx';
import { GatePlot } from './gate-plot.tsx';
import { planeOf } from './plane.ts';
import { liesOn } from './regions.ts';
import type { Editor } from './use-editor.ts';
import { usePicture } from './use-picture.ts';

interface StageProps {
  table: Table;
  editor: Editor;
  shown: Subset | undefined;
  sample: string | undefined;
  shareOf(gate: Gate): Share | undefined;
}

/** The last steps to the gate whose rows are plotted. Each step shows the next among its own rows. */
export function GatePath({
  editor: { gates, viewed, selected, isInside, show },
}: {
  editor: Editor;
}) {
  const path = [undefined, ...pathTo(gates, viewed)].slice(-3);
  return (
    <nav className="gate-path" aria-label="Plotted gate">
      {path.map((gate, i) => {
        const [name, next] = [gate?.name ?? rootName(), path[i + 1]];
        return next ? (
          <span key={next.id}>
            <button
              type="button"
              className="link-button truncate"
              onClick={() => show(next.id, false)}
            >
              {name}
            </button>
            <ChevronRight size={12} />
          </span>
        ) : (
          <strong key="plotted" className="truncate" aria-current="location">
            {name}
          </strong>
        );
      })}
      {selected && (!isInside || planeOf(selected)) && (
        <button
          type="button"
          className="link-button push-right truncate"
          onClick={() => show(selected.id, !isInside)}
        >
          {isInside ? 'Show on its parent' : `Go inside ${selected.name}`}
        </button>
      )}
    </nav>
  );
}

/** The rows of one gate, with the gates that are drawn on them. */
export function GateStage({ table, editor, shown, sample, shareOf }: StageProps) {
  const { preparation, gates, own, viewed, selected, tool } = editor;
  const around = own.find(({ id }) => id === viewed);
  const children = own.filter(({ parent }) => parent === viewed);
  // On its own axes a gate is seen against its parent, unless gates inside it lie there too.
  const isOnOwn =
    liesOn(around, editor.plane) && !children.some((gate) => liesOn(gate, editor.plane));
  const behind = isOnOwn ? around?.parent : viewed;
  const picture = usePicture(table, preparation, { plane: editor.plane, viewed, behind, shown });
  if (!picture) return <Placeholder busy title="Preparing" />;

  const { content, plane } = picture;
  const isCurrent = canonical(plane) === canonical(editor.plane);
  const gateOf = (id: number) => gates.filter((gate) => gate.id === id);
  const isOnScale = (gate: Gate) =>
    [plane, plane.toReversed()].map(canonical).includes(canonical(planeOf(gate)));

  function select(id: number) {
    if (!own.some((gate) => gate.id === id && isOnScale(gate))) return editor.show(id, false);
    editor.keepPlane();
    selectGate(id, id === viewed);
  }

  const markerOf = (column: string) => {
    const found = table.columns.find(({ name }) => name === column);
    return (found?.kind === 'number' && found.marker) || column;
  };
  return (
    <GatePlot
      content={content}
      plane={plane}
      gates={(around && isOnOwn ? [around] : children).map((gate) => ({
        gate,
        figure: percentText(shareOf(gate)),
        isAdjusted: gateOf(gate.id).some((common) => adjustmentOf(common, sample)),
      }))}
      selected={selected?.id}
      tool={isCurrent ? tool : undefined}
      onShape={(points, ranges) => {
        if (!tool) return;
        editor.keepPlane();
        editor.chooseTool(undefined);
        const markers = plane.map(({ column }) => markerOf(column));
        addSketched({ tool, points, ranges, plane, markers }, viewed);
      }}
      onSelect={select}
      onOpen={(id) => editor.show(id, true)}
      onRemove={(id) => gateOf(id).map(removeGate)}
      onDraft={(id, region) => editor.draft(id, plane, region)}
      onChange={(id, region) => editor.change(id, plane, region)}
    />
  );
}
