import type { Gate } from '../../../../cytometry/gates/gates.ts';
import type { DensityContent } from '../../../plot/density/density-figure.ts';
import { DensityPlot } from '../../../plot/density/density-plot.tsx';
import type { PlotProps } from '../../../plot/plot.tsx';
import type { Range } from '../../../plot/range.ts';
import { withRegions } from '../../../plot/regions/drawn.ts';
import {
  type Marked,
  type RegionEvents,
  RegionLayer,
} from '../../../plot/regions/region-layer.tsx';
import { useTheme } from '../../../plot/use-theme.ts';
import type { Plane } from './plane.ts';
import { placedOn } from './regions.ts';

interface GatePlotProps extends RegionEvents, Pick<PlotProps, 'tool' | 'onShape'> {
  content: DensityContent;
  plane: Plane;
  /** Those that lie on the plane are drawn. */
  gates: { gate: Gate; figure: string; isAdjusted: boolean }[];
  selected: number | undefined;
}

export function GatePlot({ content, plane, gates, tool, onShape, ...layer }: GatePlotProps) {
  const theme = useTheme();
  const markedOn = (ranges: Range[]) =>
    gates.flatMap(({ gate, figure, isAdjusted }): Marked | [] => {
      const placed = placedOn(gate, plane, ranges);
      const name = 'outside' in gate && gate.outside ? `${gate.name} (outside)` : gate.name;
      return placed ? { ...placed, id: gate.id, name, figure, dashed: isAdjusted } : [];
    });
  return (
    <DensityPlot
      {...content}
      tool={tool}
      onShape={onShape}
      overlay={{
        shown: (panel) => (
          <RegionLayer
            {...layer}
            panel={panel}
            marked={markedOn([panel.across.range, panel.up.range])}
          />
        ),
        drawn: (figure) => withRegions(figure, markedOn, theme),
      }}
    />
  );
}
