import { type KeyboardEvent, useEffect, useId, useRef } from 'react';
import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import type { placePanel } from '../canvas/clouds.ts';
import { type Grip, gripsOf } from './grips.ts';
import { placeLabels } from './labels.ts';
import { type Frame, inFrame, plus, type Region, shifted } from './region.ts';
import { type Drag, useDrag } from './use-drag.ts';
import './regions.css';

export interface Marked {
  id: number;
  name: string;
  /** Follows the name. */
  figure: string;
  outline: Vertex[];
  /** Without it, the outline can be chosen but not dragged. */
  region?: Region;
  dashed?: boolean;
}

export interface RegionEvents {
  onSelect(id: number): void;
  onOpen(id: number): void;
  onRemove(id: number): void;
  /** At each move of a drag, and with nothing if that is called off. */
  onDraft(id: number, region: Region | undefined): void;
  onChange(id: number, region: Region): void;
}

interface LayerProps extends RegionEvents {
  panel: ReturnType<typeof placePanel>;
  marked: Marked[];
  selected?: number;
}

const removes = ({ key }: KeyboardEvent) => key === 'Delete' || key === 'Backspace';
const place = ([left, top]: Vertex) => ({ left, top });

/** Named regions over a plot. Between them the pointer reaches the plot, and zooms. */
export function RegionLayer({ panel, marked, selected, ...on }: LayerProps) {
  const { across, up, box } = panel;
  const draggable = useDrag();
  const keysId = useId();
  const labels = useRef(new Map<number, HTMLElement | null>());
  const ranges = [across.range, up.range];
  const [sx, sy] = [box.width, box.height].map((side, i) => side / (ranges[i][1] - ranges[i][0]));
  const frame: Frame = { ranges, scale: [sx, sy] };
  const pixel = ([x, y]: Vertex): Vertex => [across.pixel(x), up.pixel(y)];
  const focus = (id: number) => labels.current.get(id)?.focus({ preventScroll: true });

  // The sheet on which a region was drawn has gone, and the keys pass to the region.
  const earlier = useRef(selected);
  useEffect(() => {
    const isNew = selected !== undefined && selected !== earlier.current;
    if (isNew && document.activeElement === document.body) focus(selected);
    earlier.current = selected;
  });

  function dragOf(id: number, reshape?: (by: Vertex) => Region, onClick?: () => void): Drag {
    let latest: Region | undefined;
    return {
      follow([dx, dy]) {
        latest = reshape?.([dx / sx, -dy / sy]);
        on.onDraft(id, latest);
      },
      end(outcome) {
        if (outcome === 'moved' && latest) on.onChange(id, latest);
        else on.onDraft(id, undefined);
        if (outcome === 'clicked') onClick?.();
      },
    };
  }

  function whole({ id, region }: Marked) {
    const { onPointerDown, onKeyDown } = draggable(() => {
      on.onSelect(id);
      return dragOf(id, region && ((by) => shifted(region, by)));
    });
    return {
      onPointerDown,
      onDoubleClick: () => on.onOpen(id),
      onKeyDown(event: KeyboardEvent) {
        if (removes(event)) on.onRemove(id);
        else if (event.key === 'Enter') on.onOpen(id);
        else return onKeyDown(event);
        event.preventDefault();
      },
    };
  }

  function gripButton({ id, name }: Marked, grip: Grip) {
    const reshape = (by: Vertex) => grip.moveTo(inFrame(plus(grip.at, by), frame));
    const add = grip.role === 'extra' ? () => on.onChange(id, reshape([0, 0])) : undefined;
    const { onPointerDown, onKeyDown } = draggable(() => dragOf(id, reshape, add));
    function remove() {
      if (!grip.without) return;
      focus(id);
      on.onChange(id, grip.without);
    }
    return (
      <button
        key={grip.name}
        type="button"
        className="region-grip"
        data-role={grip.role}
        style={place(pixel(grip.at))}
        aria-label={`${grip.name} of ${name}`}
        aria-describedby={keysId}
        title={add ? 'Add a vertex' : grip.without && 'Double-click to remove'}
        onPointerDown={onPointerDown}
        onClick={({ detail }) => detail === 0 && add?.()}
        onDoubleClick={remove}
        onKeyDown={(event) => (removes(event) ? remove() : onKeyDown(event))}
      />
    );
  }

  const drawn = marked.map((one) => ({
    ...one,
    text: `${one.name} ${one.figure}`,
    outline: one.outline.map(pixel),
  }));
  const places = placeLabels(drawn, box);
  // A small region must lie above a large one, or it could not be picked.
  const size = ({ outline }: Marked) =>
    [0, 1]
      .map((axis) => outline.map((point) => point[axis]))
      .reduce((area, all) => area * (Math.max(...all) - Math.min(...all)), 1);
  return (
    <>
      <div className="regions">
        <svg
          aria-hidden="true"
          viewBox={[box.x, box.y, box.width, box.height].join(' ')}
          style={{ left: box.x, top: box.y, width: box.width, height: box.height }}
        >
          {drawn
            .toSorted((a, b) => size(b) - size(a))
            .map((one) => (
              // biome-ignore lint/a11y/noStaticElementInteractions: its label is the button for it.
              <polygon
                key={one.id}
                points={one.outline.join(' ')}
                data-selected={one.id === selected}
                data-dashed={one.dashed}
                data-fixed={!one.region}
                {...whole(one)}
                onMouseDown={(event) => {
                  event.preventDefault();
                  focus(one.id);
                }}
              />
            ))}
        </svg>
        {drawn.flatMap((one, i) => [
          <button
            key={one.id}
            ref={(element) => void labels.current.set(one.id, element)}
            type="button"
            className="region-label"
            style={place(places[i])}
            aria-pressed={one.id === selected}
            aria-describedby={keysId}
            onClick={() => on.onSelect(one.id)}
            {...whole(one)}
          >
            <strong className="truncate">{one.name}</strong> {one.figure}
          </button>,
          ...(one.id === selected && one.region
            ? gripsOf(one.region, frame).map((grip) => gripButton(one, grip))
            : []),
        ])}
      </div>
      <p id={keysId} className="plot-keys">
        Arrows move, finely with Shift. Tab goes to the grips, Enter goes inside, and Delete
        removes.
      </p>
    </>
  );
}
