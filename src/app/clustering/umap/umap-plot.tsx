import { useCallback, useMemo } from 'react';
import { rowsInside, type Vertex } from '../../../cytometry/gates/polygon.ts';
import { listOf } from '../../../data/format.ts';
import { SeriesKey } from '../../plot/marks/series-key.tsx';
import { Plot } from '../../plot/plot.tsx';
import type { Tool } from '../../plot/regions/outline.ts';
import { useTheme } from '../../plot/use-theme.ts';
import { aboutRepeats } from '../figures/key.ts';
import { ClusterButton } from '../markers/cluster-buttons.tsx';
import { useClusterSelection } from '../markers/cluster-selection.ts';
import { type Subject, shownGroups } from '../markers/subject.ts';
import { markedWithin, maskOf } from '../samples/shown/subsets.ts';
import { select, useSelection } from '../state/selection.ts';
import { vocabulary } from '../vocabulary.ts';
import type { Colouring, Paint } from './colouring.ts';
import type { Frame } from './embed.ts';
import { umapFigure } from './figure.ts';

interface UmapPlotProps {
  subject: Subject;
  rows: number[];
  frame: Frame;
  colouring: Colouring;
  tool?: Tool;
}

export function UmapPlot({ subject, rows, frame, colouring, tool }: UmapPlotProps) {
  const theme = useTheme();
  const { clusters, assignments } = subject.result;
  const mask = useSelection((selection) => selection.mask);
  const selection = useClusterSelection(shownGroups(subject));
  const paint = useMemo(() => colouring.paint(rows, theme), [colouring, rows, theme]);
  const numbers = useMemo(() => rows.map((row) => assignments.cluster[row]), [rows, assignments]);
  const selected = useMemo(() => mask && rows.map((row) => mask[row] === 1), [rows, mask]);
  const among = subject.shown && maskOf(subject.shown);
  const shown = useMemo(() => among && rows.map((row) => among[row] === 1), [rows, among]);
  const title = colouring.name;
  const figure = useMemo(
    () => umapFigure({ frame, paint, title, clusters, numbers, selected, shown }, theme),
    [frame, paint, title, clusters, numbers, selected, shown, theme],
  );
  const { toggle } = selection;
  const onPick = useCallback((number: string) => toggle(Number(number)), [toggle]);

  function selectInside(outline: Vertex[]) {
    const inside = rowsInside(frame.x, frame.y, outline);
    const wanted = new Uint8Array(assignments.cluster.length);
    for (const [i, row] of rows.entries()) wanted[row] = inside[i];
    select(markedWithin(wanted, subject.shown));
  }

  const absent = clusters
    .filter(({ number }) => assignments.sizes[number - 1] > 0 && !numbers.includes(number))
    .map(({ number }) => `${vocabulary().group} ${number}`);
  return (
    <>
      {absent.length > 0 && (
        <p className="hint umap-note" role="status">
          This map has no row of {listOf(absent)}. Compute again to draw a new one.
        </p>
      )}
      <div className="umap">
        <Plot
          figure={figure}
          label={`UMAP coloured by ${title}`}
          onPick={onPick}
          tool={tool}
          onShape={selectInside}
        />
        {paint.kind === 'clusters' ? (
          <div className="umap-key">
            {clusters.map((cluster) => (
              <ClusterButton key={cluster.number} cluster={cluster} selection={selection} />
            ))}
          </div>
        ) : (
          <div className="umap-key">
            <strong className="truncate">{title}</strong>
            {paint.key.length === 0 && (
              <p className="hint">{aboutRepeats(paint.colours.length - 1)}</p>
            )}
            {paint.kind === 'scale' ? <Ramp paint={paint} /> : <SeriesKey entries={paint.key} />}
          </div>
        )}
      </div>
    </>
  );
}

function Ramp({ paint: { key } }: { paint: Paint }) {
  const stops = key.map(({ colour }) => colour).join();
  return (
    <div className="umap-ramp">
      <span style={{ background: `linear-gradient(to top, ${stops})` }} />
      <ul aria-label="Key to the colours">
        {key.toReversed().map(({ name, colour }) => (
          <li key={colour}>{name}</li>
        ))}
      </ul>
    </div>
  );
}
