import { useMemo, useState } from 'react';
import { formatCount } from '../../../data/format.ts';
import { sum, tabulate } from '../../../numerics/vector.ts';
import { frequenciesOf } from '../../../study/counts/tally.ts';
import { SegmentedField } from '../../parts/fields.tsx';
import { usePage } from '../../parts/pager.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { percent } from '../../words.ts';
import { useGroups } from '../groups.ts';
import { type Result, useStudy } from '../state.ts';
import { Mark, ShadedCell } from './cells.tsx';

const SAMPLES_AT_ONCE = 100;

const CAPTIONS = {
  shares: 'Shares of each sample’s clustered rows. Every row of every file is counted.',
  counts:
    'Every row of every file is counted. Those outside the gates or on the margins are in no cluster.',
  weights:
    'Posterior means with approximate 95% intervals, widened by the coarsening ζ. What is short of 100% belongs to clusters too small to report.',
};

export function FrequenciesView({ result }: { result: Result }) {
  const { tallies, clusters } = result;
  const names = useStudy((study) => study.names);
  const { groupings } = useGroups(result);
  const calibrated = result.method === 'calibrate' ? result.calibration?.samples : undefined;
  const [wanted, setShown] = useState<keyof typeof CAPTIONS>('weights');
  const shown = wanted === 'weights' && !calibrated ? 'shares' : wanted;
  const { first, end, pager } = usePage(tallies, SAMPLES_AT_ONCE, 'samples');
  const shares = useMemo(() => tallies.map(frequenciesOf), [tallies]);
  const largest = tabulate(clusters, (k) =>
    shares.reduce((most, own) => Math.max(most, own[k] || 0), 0),
  );

  function cellOf(j: number, k: number) {
    const sample = calibrated?.find(({ name }) => name === tallies[j].name);
    if (shown === 'counts') return formatCount(tallies[j].sizes[k]);
    if (shown === 'shares' || !sample) return percent(shares[j][k]);
    if (sample.absent[k]) return <em className="faint">absent</em>;
    const [low, high] = sample.intervals[k].map((end) => (100 * end).toFixed(1));
    return (
      <>
        {percent(sample.weights[k])}{' '}
        <small>
          {low}–{high}
        </small>
      </>
    );
  }

  const choices: { value: typeof shown; name: string }[] = [
    ...(calibrated ? [{ value: 'weights' as const, name: 'Weights' }] : []),
    { value: 'shares', name: 'Per cent' },
    { value: 'counts', name: 'Counts' },
  ];
  const tools = (
    <>
      <SegmentedField label="Show" value={shown} choices={choices} onChange={setShown} />
      {pager}
    </>
  );
  return (
    <ViewFrame tools={tools} caption={CAPTIONS[shown]}>
      <Scroller label="Table of frequencies">
        <table className="numbers sheet" aria-label="Clusters in each sample">
          <thead>
            <tr>
              <th scope="col">Sample</th>
              {groupings.map(({ name }) => (
                <th key={name} scope="col" className="words">
                  {name}
                </th>
              ))}
              <th scope="col">Rows</th>
              {tabulate(clusters, (k) => (
                <th key={k} scope="col">
                  <Mark cluster={k + 1} name={names[k]} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {tallies.slice(first, end).map(({ name, sizes }, i) => (
              <tr key={name}>
                <th scope="row" title={name}>
                  {name}
                </th>
                {groupings.map((grouping) => (
                  <td key={grouping.name} className="words">
                    {grouping.groups[first + i]}
                  </td>
                ))}
                <td>{formatCount(sum(sizes))}</td>
                {tabulate(clusters, (k) => (
                  <ShadedCell key={k} share={shares[first + i][k] / largest[k]}>
                    {cellOf(first + i, k)}
                  </ShadedCell>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </ViewFrame>
  );
}
