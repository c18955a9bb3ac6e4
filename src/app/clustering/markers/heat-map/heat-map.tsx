import { Suspense, useMemo } from 'react';
import { formatNumber } from '../../../../data/format.ts';
import { type Choice, SelectField } from '../../../parts/fields.tsx';
import { Placeholder } from '../../../parts/placeholder.tsx';
import { ImageButtons } from '../../../plot/image/image-buttons.tsx';
import { paperTheme, useTheme } from '../../../plot/use-theme.ts';
import { ViewFrame } from '../../views/view.tsx';
import { vocabulary } from '../../vocabulary.ts';
import { ClusterTable } from '../cluster-table.tsx';
import { display, useDisplay } from '../display.ts';
import { colourOf, frequency, labelOf } from '../labels.ts';
import { UseSuggestedNames } from '../naming.tsx';
import { type PanelProps, useStatistics } from '../panel.ts';
import { type Arranged, arranged, type Order } from './arrangement.ts';
import { heatMapFigure, heatMapSize } from './heat-map-figure.ts';
import { type HeatScale, heatColours, heatScale, SCALINGS, type Scaling } from './scaling.ts';
import './heat-map.css';

/** With more columns, cells are too narrow for their numbers. */
const MOST_WITH_NUMBERS = 8;

/** With more clusters or columns, the cells shrink so that the whole map is in sight. */
const MOST_AT_EASE = 20;

const ORDERS: Choice<Order>[] = [
  { value: 'similarity', name: 'Similarity' },
  { value: 'given', name: 'As listed' },
];

const CHOICES = (Object.keys(SCALINGS) as Scaling[]).map((value) => ({
  value,
  name: SCALINGS[value].name,
}));

export function HeatMap(props: PanelProps) {
  const scaling = useDisplay((state) => state.scaling);
  const order = useDisplay((state) => state.order);
  const { statistics: listed } = useStatistics(props);
  const statistics = useMemo(() => listed && arranged(listed, order), [listed, order]);
  if (!statistics) return <Placeholder busy title="Finding medians" />;
  const scale = heatScale(statistics, scaling);

  const tools = (
    <>
      <SelectField
        label="Scaling"
        value={scaling}
        choices={CHOICES}
        onChange={(scaling) => display({ scaling })}
      />
      <SelectField
        label="Order"
        value={order}
        choices={ORDERS}
        onChange={(order) => display({ order })}
      />
      <ColourKey scale={scale} />
      <Suspense>
        <UseSuggestedNames result={props.subject.result} statistics={statistics} />
      </Suspense>
      <div className="markers-downloads push-right">
        <ImageButtons
          name={`${props.stem} heat map`}
          size={heatMapSize(statistics)}
          figure={() => heatMapFigure(statistics, paperTheme(), scaling)}
        />
      </div>
    </>
  );
  const caption = statistics.markers.some(({ transform }) => transform.kind !== 'none')
    ? `Colour is the median transformed value, ${SCALINGS[scaling].meaning}; numbers are in original units.`
    : `Colour is the median, ${SCALINGS[scaling].meaning}.`;
  const tree =
    statistics.forks.length > 0
      ? `The tree joins the ${vocabulary().group}s that would merge first.`
      : '';
  return (
    <ViewFrame
      follows="rows"
      tools={tools}
      caption={`${caption} ${tree} Click a number to select its rows.`}
    >
      <Cells {...props} statistics={statistics} scale={scale} />
    </ViewFrame>
  );
}

function Cells(props: PanelProps & { statistics: Arranged; scale: HeatScale }) {
  const theme = useTheme();
  const { statistics, scale } = props;
  const { markers, populations, parentRows, forks } = statistics;
  const tree = forks.map((fork) => `M${fork.join('L')}`).join('');
  const classes = [
    'heat-map',
    markers.length > MOST_WITH_NUMBERS && 'heat-map-dense',
    markers.length > MOST_AT_EASE && 'heat-map-wide',
    populations.length > MOST_AT_EASE && 'heat-map-long',
  ];
  const largest = Math.max(1, ...populations.map(({ count }) => count));
  return (
    <ClusterTable
      {...props}
      label="Heat map of medians"
      className={classes.filter(Boolean).join(' ')}
      leadOf={(row) =>
        tree && (
          // Each row shows its own slice, so the tree fits whatever the rows' heights.
          <svg
            className="row-tree"
            viewBox={`-0.02 ${row} 1.02 1`}
            preserveAspectRatio="none"
            aria-hidden="true"
          >
            <path d={tree} />
          </svg>
        )
      }
      headings={
        <>
          <th scope="col" className="size share">
            Share
          </th>
          {markers.map(({ name, title, shortTitle }) => (
            <th key={name} scope="col" className="heat" title={title}>
              <span className="truncate">{shortTitle}</span>
            </th>
          ))}
        </>
      }
      cellsOf={(population) => (
        <>
          <td className="size share">
            {frequency(population.count, parentRows)}
            <span
              style={{
                scale: `${Math.min(1, population.count / largest)} 1`,
                background: colourOf(population, theme),
              }}
            />
          </td>
          {population.profiles.map(({ median, transformedMedian }, j) => {
            const level = scale.level(transformedMedian, j);
            return (
              <td
                key={markers[j].name}
                className="heat"
                title={`${labelOf(population)} · ${markers[j].title}: median ${formatNumber(median)}`}
                style={Number.isNaN(level) ? undefined : heatColours(level, scale.diverging, theme)}
              >
                <span>{formatNumber(median, 3)}</span>
              </td>
            );
          })}
        </>
      )}
    />
  );
}

function ColourKey({ scale: { ends, diverging } }: { scale: HeatScale }) {
  const theme = useTheme();
  const stops = [0, 0.5, 1].map((level) => heatColours(level, diverging, theme).background);
  return (
    <div className="colour-key hint">
      {ends[0]}
      <span style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
      {ends[1]}
    </div>
  );
}
