import { Suspense, useCallback, useMemo, useState } from 'react';
import type { Gate } from '../../../cytometry/gates/gates.ts';
import type { IsolatingGate } from '../../../cytometry/gates/isolating-gates.ts';
import { rowsInside } from '../../../cytometry/gates/polygon.ts';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { transposed } from '../../../numerics/matrix.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { useLatest } from '../../parts/use-latest.ts';
import { densityFigure } from '../../plot/density/density-figure.ts';
import { useSummaries } from '../../plot/density/use-summaries.ts';
import { line } from '../../plot/figure.ts';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { messageOf, percent } from '../../words.ts';
import { tasks } from '../../workers/pool.ts';
import { changePreparation, nextGateId } from '../prepare/edits.ts';
import { type Result, useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';
import { ViewFrame } from '../views/view.tsx';
import { vocabulary } from '../vocabulary.ts';
import { ClusterMark } from './cluster-mark.tsx';
import type { Cluster } from './grouping.ts';

const CAPTION =
  'Each gate lies inside the one before. Purity is the share of the events left that belong to the population, and yield the share of the population that is left. Both are measured on events that had no say in the gates.';

interface Subject {
  dataset: PreparedDataset;
  result: Result;
  cluster: Cluster;
}

/** One inside the other, under the gate that was clustered. The last bears the population's name. */
function addToTree({ dataset, cluster }: Subject, steps: IsolatingGate[]): Gate {
  const { gates, active } = useSettings.getState().preparation;
  const first = nextGateId();
  const name = cluster.name || `${vocabulary().Group} ${cluster.number}`;
  const axis = (j: number) => ({ column: dataset.names[j], ...dataset.axes[j].transform });
  const added = steps.map(
    ({ x, y, points }, i): Gate => ({
      id: first + i,
      name: i === steps.length - 1 ? name : `${name}, step ${i + 1}`,
      parent: i === 0 ? active : first + i - 1,
      kind: 'outline',
      x: axis(x),
      y: axis(y),
      points,
    }),
  );
  changePreparation({ gates: [...gates, ...added] });
  return added[added.length - 1];
}

/** The few gates that best isolate one population. */
export function GateIt({ onBack, ...subject }: Subject & { onBack(): void }) {
  const { columns } = subject.dataset;
  const [{ cluster }, population] = [subject.result.assignments, subject.cluster.number];
  const steps = useLatest<IsolatingGate[] | string>(
    useCallback(
      () => tasks.runNow('isolatingGates', { columns, cluster, population }).catch(messageOf),
      [columns, cluster, population],
    ),
  );
  const [added, setAdded] = useState<Gate>();
  const isInTree = useSettings(({ preparation }) =>
    preparation.gates.some(({ id }) => id === added?.id),
  );
  const isShifted = useRun((run) => run.prepared?.stack?.calibrated !== undefined);
  const mayAdd = Array.isArray(steps) && !isInTree && !isShifted;
  const tools = (
    <>
      {/* biome-ignore lint/a11y/noAutofocus: the button that led here is gone. */}
      <button type="button" className="button" autoFocus onClick={onBack}>
        Back
      </button>
      <ClusterMark cluster={subject.cluster} />
      <span className="hint push-right" role="status">
        {isInTree && 'Added. They are among the gates under Prepare.'}
        {isShifted && 'These are on calibrated values, which the tree of gates does not see.'}
      </span>
      <button
        type="button"
        className="button"
        aria-disabled={!mayAdd}
        onClick={() => mayAdd && setAdded(addToTree(subject, steps))}
      >
        Add to the gates
      </button>
    </>
  );
  const waiting = <Placeholder busy title="Looking for gates" />;
  return (
    <ViewFrame tools={tools} caption={CAPTION}>
      {steps === undefined && waiting}
      {typeof steps === 'string' && <Placeholder title="No gates">{steps}</Placeholder>}
      {Array.isArray(steps) && (
        <Suspense fallback={waiting}>
          <ol className="gate-steps" aria-label="Suggested gates">
            {steps.map((step, place) => (
              <Step
                key={String([step.x, step.y, step.points])}
                {...subject}
                steps={steps}
                place={place}
              />
            ))}
          </ol>
        </Suspense>
      )}
    </ViewFrame>
  );
}

function Step({
  dataset,
  result,
  cluster,
  steps,
  place,
}: Subject & { steps: IsolatingGate[]; place: number }) {
  const step = steps[place];
  const { columns, axes } = dataset;
  const [x, y] = [columns[step.x], columns[step.y]];
  useSummaries([x, y]);
  const theme = useTheme();
  const figure = useMemo(() => {
    const all = result.assignments.cluster;
    const mask = new Uint8Array(all.length).map((_, row) => Number(all[row] > 0));
    for (const earlier of steps.slice(0, place)) {
      const inside = rowsInside(columns[earlier.x], columns[earlier.y], earlier.points);
      for (let row = 0; row < mask.length; row++) mask[row] &= inside[row];
    }
    const [xs, ys] = transposed([...step.points, ...step.points.slice(0, 1)]);
    const plain = densityFigure({ x, y, axes: [axes[step.x], axes[step.y]], mask }, theme);
    const classes = tabulate(result.clusters.length + 1, (number) =>
      number === cluster.number
        ? { colour: theme.cluster(cluster.colour), rank: 1 }
        : { colour: theme.cluster(0), rank: 0 },
    );
    const colouring = { by: 'code', codes: all, classes } as const;
    return {
      ...plain,
      data: [line(xs, ys, theme.ink, 1.5)],
      rasters: plain.rasters?.map((raster) => ({ ...raster, colouring })),
    };
  }, [result, cluster, steps, place, step, columns, axes, x, y, theme]);
  return (
    <li>
      <p>
        <strong>Gate {place + 1}</strong> Purity {percent(step.purity)}, yield {percent(step.yield)}
      </p>
      <Plot
        figure={figure}
        label={`Gate ${place + 1}, on ${axes[step.y].title} against ${axes[step.x].title}`}
      />
    </li>
  );
}
