import { LoaderCircle } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { ChainRequest } from '../../../mixture/calibration/chain.ts';
import {
  type SensitivityRow,
  sensitivityRow,
  zetasAround,
} from '../../../mixture/calibration/sensitivity.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { showFailure } from '../../message.ts';
import { plainChoices, SegmentedField } from '../../parts/fields.tsx';
import { usePage } from '../../parts/pager.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { Term } from '../../parts/term.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { tasks } from '../../workers/pool.ts';
import { changeSettings, type Result, useStudy } from '../state.ts';

const SAMPLES_AT_ONCE = 8;

/** By the samples' first column, which stays the same array for as long as the rows do. */
const finished = new WeakMap<Float64Array, Map<string, SensitivityRow>>();

/** Runs the chains that are missing while the view is open and nothing else is at work. */
function useRows({ chain, calibration }: Result, seeds: number) {
  const busy = useStudy((study) => study.work !== undefined);
  const [, setArrivals] = useState(0);
  const { samples, options } = chain as ChainRequest;
  const rows = finished.get(samples[0].columns[0]) ?? new Map<string, SensitivityRow>();
  finished.set(samples[0].columns[0], rows);
  if (calibration) rows.set(JSON.stringify(options), sensitivityRow(calibration));
  const wanted = zetasAround(options.zeta).flatMap((zeta) =>
    tabulate(seeds, (i) => JSON.stringify({ ...options, zeta, seed: options.seed + i })),
  );

  const list = wanted.join('\n');
  useEffect(() => {
    if (busy || !chain) return;
    const leaving = new AbortController();
    const { signal } = leaving;
    for (const key of list.split('\n').filter((one) => !rows.has(one))) {
      tasks.run('chain', { ...chain, options: JSON.parse(key) }, { signal }).then(
        (found) => {
          rows.set(key, sensitivityRow(found));
          setArrivals((count) => count + 1);
        },
        (error: unknown) => signal.aborted || showFailure(error),
      );
    }
    return () => leaving.abort();
  }, [busy, chain, rows, list]);

  return wanted.map((key) => ({
    options: JSON.parse(key) as typeof options,
    isShown: key === JSON.stringify(options),
    row: rows.get(key),
  }));
}

export function SensitivityView({ result }: { result: Result }) {
  const [seeds, setSeeds] = useState('1');
  const lines = useRows(result, Number(seeds));
  const samples = result.calibration?.samples ?? [];
  const { first, end, pager } = usePage(samples, SAMPLES_AT_ONCE, 'samples');
  const listed = samples.slice(first, end);
  const choices = plainChoices(['1', '3', '5']);
  const tools = (
    <>
      <SegmentedField label="Seeds" value={seeds} choices={choices} onChange={setSeeds} />
      {pager}
    </>
  );
  return (
    <ViewFrame
      tools={tools}
      caption="How many clusters there are, in all and in each sample. Trust a number that holds over a range of ζ and for several seeds. Leaving this view stops the runs."
    >
      <Scroller label="Table of sensitivity">
        <table
          className="numbers sheet"
          aria-label="Clusters by coarsening"
          aria-busy={lines.some(({ row }) => !row)}
        >
          <thead>
            <tr>
              <th scope="col">
                <Term of="zeta">Coarsening ζ</Term>
              </th>
              <th scope="col">Seed</th>
              <th scope="col">Clusters</th>
              {listed.map(({ name }) => (
                <th key={name} scope="col" title={name}>
                  {name}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {lines.map(({ options: { zeta, seed }, isShown, row }) => (
              <tr key={`${zeta} ${seed}`} aria-current={isShown}>
                <th scope="row">{zeta}</th>
                <td>{seed}</td>
                <td>
                  {row ? (
                    <strong>{row.clusters}</strong>
                  ) : (
                    <LoaderCircle size={13} className="spinner" />
                  )}
                </td>
                {listed.map(({ name }, i) => (
                  <td key={name}>{row?.bySample[first + i]}</td>
                ))}
                <td>
                  {isShown ? (
                    <span className="hint">In use</span>
                  ) : (
                    <button
                      type="button"
                      className="link-button"
                      aria-label={`Use ζ ${zeta} with seed ${seed}`}
                      onClick={() => changeSettings({ zeta, seed })}
                    >
                      Use
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </ViewFrame>
  );
}
