/** The benchmarks that run in Node. */
import { execFileSync } from 'node:child_process';
import { openAsBlob } from 'node:fs';
import { selectDataset } from '../src/data/dataset.ts';
import { readTable } from '../src/data/read/read-table.ts';
import type { Dataset } from '../src/data/table.ts';
import { type FamilyId, KERNEL_FAMILIES } from '../src/families/registry.ts';
import { startWorkers } from '../src/workers/node-engine.ts';
import { type Shape, simulate, USUAL } from './data.ts';
import { iterationSeconds } from './iteration.ts';
import { roughModel, timedFit } from './ours.ts';
import { peakFlops, skewTFlops } from './peak.ts';
import { MCLUST, runPeer, SCIKIT_LEARN } from './peers.ts';
import { heading, line, ratio, target, targetAgainst, time, whole } from './report.ts';

const MILLION: Shape = { ...USUAL, rows: 1_000_000 };

const LEAST_SPEEDS: Partial<Record<FamilyId, number>> = { normal: 10, 'skew-t': 5 };

async function ourIteration(data: Dataset, family: FamilyId, components: number): Promise<number> {
  return iterationSeconds(data, await roughModel(data, family, components));
}

/** Shifted above zero, which the lognormal needs and no other family notices. */
function positive({ names, columns }: Dataset): Dataset {
  return {
    names,
    columns: columns.map((column) => {
      const lowest = (column as Float64Array).reduce((a, b) => Math.min(a, b));
      return column.map((value) => value - lowest + 1);
    }),
  };
}

export async function passes(): Promise<void> {
  const data = positive(simulate(USUAL));
  const [sklearn, mclust] = [SCIKIT_LEARN, MCLUST].map(
    (peer) => runPeer(peer, 'iteration', data, USUAL.components)?.seconds,
  );
  heading('One iteration: 200,000 × 8, 10 components, one thread', [
    'Model',
    'While climbing',
    'Speed against scikit-learn',
    'In double precision',
    'Speed against scikit-learn',
    'Against mclust',
  ]);
  line('scikit-learn, normal', '', '', time(sklearn), '', '');
  line('mclust, normal', '', '', time(mclust), '', '');
  let skewT = Number.NaN;
  for (const { id } of KERNEL_FAMILIES) {
    const model = await roughModel(data, id, USUAL.components);
    const own = await iterationSeconds(data, model);
    const exact = await iterationSeconds(data, model, { single: false });
    line(
      id,
      time(own),
      ratio(sklearn, own),
      time(exact),
      ratio(sklearn, exact),
      ratio(mclust, exact),
    );
    if (id === 'skew-t') skewT = exact;
    const least = LEAST_SPEEDS[id];
    if (!least) continue;
    targetAgainst(`A ${id} pass while climbing: speed against scikit-learn`, own, sklearn, {
      least,
    });
    targetAgainst('The same pass in double precision', exact, sklearn, { least });
  }

  const peak = await peakFlops();
  const reached = skewTFlops(USUAL) / skewT;
  console.log(
    `\nIn double precision the skew-t pass does ${(reached / 1e9).toFixed(1)} GFLOP/s, which is ${whole((100 * reached) / peak)}% of the ${(peak / 1e9).toFixed(1)} that one thread reaches in 128-bit multiplications and additions.`,
  );
}

export async function shapes(): Promise<void> {
  heading('Other shapes: one iteration, 200,000 rows, one thread', [
    'Columns',
    'Components',
    'scikit-learn',
    'Normal',
    'Speed',
    'Skew-t',
    'Speed',
  ]);
  for (const [columns, components] of [
    [2, 10],
    [20, 10],
    [40, 10],
    [8, 30],
  ]) {
    const data = simulate({ ...USUAL, columns, components });
    const sklearn = runPeer(SCIKIT_LEARN, 'iteration', data, components)?.seconds;
    const normal = await ourIteration(data, 'normal', components);
    const skewT = await ourIteration(data, 'skew-t', components);
    line(
      columns,
      components,
      time(sklearn),
      time(normal),
      ratio(sklearn, normal),
      time(skewT),
      ratio(sklearn, skewT),
    );
  }
}

async function compareFits(title: string, data: Dataset, components: number): Promise<void> {
  const peers = [SCIKIT_LEARN, MCLUST].map((peer) => ({
    peer,
    result: runPeer(peer, 'fit', data, components),
  }));
  heading(title, ['Program', 'Time', 'Log-likelihood']);
  for (const { peer, result } of peers)
    if (result) line(`${peer.name}, normal`, time(result.seconds), whole(result.logLik));
  for (const family of ['normal', 'skew-t'] as const) {
    const { fit, seconds } = await timedFit(data, { families: [family], components: [components] });
    line(`Skewmix, ${family}`, time(seconds), whole(fit.logLik));
  }
}

export async function fits(): Promise<void> {
  await compareFits(
    'Default fits: 200,000 × 8, 10 components, all cores',
    simulate(USUAL),
    USUAL.components,
  );
  const gvhd = await readTable(
    await openAsBlob('public/examples/gvhd-positive.csv'),
    'gvhd-positive.csv',
  );
  await compareFits(
    'Default fits: GvHD, 9,083 × 4, 5 components, all cores',
    selectDataset(
      gvhd,
      gvhd.columns.map(({ name }) => name),
    ),
    5,
  );
}

export async function million(): Promise<void> {
  const data = simulate(MILLION);
  const sklearn = runPeer(SCIKIT_LEARN, 'iteration', data, MILLION.components)?.seconds;
  const model = await roughModel(data, 'skew-t', MILLION.components);
  const iterations: number[] = [];
  for (const count of [1, 2]) {
    const { computers, stop } = startWorkers(count);
    iterations.push(await iterationSeconds(data, model, { count: 7, computers }));
    await stop();
  }

  heading('A million rows × 8, skew-t, 10 components', ['Measure', 'Time', 'Ratio']);
  line("scikit-learn's normal iteration, one thread", time(sklearn), '');
  line('Iteration, one worker', time(iterations[0]), '');
  line(
    'Iteration, two workers',
    time(iterations[1]),
    `${ratio(iterations[0], iterations[1])} as fast`,
  );
  for (const threads of [1, 2]) {
    const { fit, seconds } = await timedFit(data, { components: [MILLION.components] }, threads);
    const state = `${fit.converged ? 'converged' : 'not converged'} in ${fit.passes} passes`;
    line(
      `Default fit, ${threads === 1 ? 'one thread' : 'two workers'}, ${state}`,
      time(seconds),
      `${ratio(seconds, sklearn)} scikit-learn's iteration`,
    );
    if (threads === 1)
      targetAgainst(
        'A skew-t fit of a million rows on one thread, in scikit-learn’s iterations',
        seconds,
        sklearn,
        { most: 3 },
      );
  }
}

export async function scaling(): Promise<void> {
  heading('Growth with rows: 8 columns, skew-t, 10 components, two workers', [
    'Rows',
    'Iteration',
    'Default fit',
    'Peak memory',
  ]);
  for (const rows of [1e5, 1e6, 1e7]) {
    // Each size has a process of its own, since a peak cannot be reset.
    const output = execFileSync(process.execPath, ['dist/bench/memory.js', String(rows)], {
      encoding: 'utf8',
    });
    const { iteration, fit, bytes } = JSON.parse(output);
    const most = Math.round((3 * 8 * rows * USUAL.columns) / 1e6 + 200);
    target(`Peak memory at ${whole(rows)} rows`, bytes / 1e6, { most }, 'MB');
    line(whole(rows), time(iteration), time(fit), `${whole(bytes / 1e6)} MB`);
  }
}
