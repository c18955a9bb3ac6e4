import { adjustmentOf } from '../../../../cytometry/gates/adjustments.ts';
import { type Gate, inTreeOrder, pathTo } from '../../../../cytometry/gates/gates.ts';
import { Scroller } from '../../../parts/scroller.tsx';
import type { Subset } from '../../samples/shown/subsets.ts';
import { rootName } from '../gate-tree.tsx';
import { shareText } from './shares.ts';
import type { Counting } from './use-gate-counts.ts';

export const namesIn = ({ samples, members }: Subset) => members.map((j) => samples[j].name);

interface SampleTableProps {
  gates: Gate[];
  samples: Subset[];
  counting: Counting;
  onOpen(sample: Subset, gate: Gate): void;
}

export function SampleTable({ gates, samples, counting, onOpen }: SampleTableProps) {
  const listed = inTreeOrder(gates);
  function cell(sample: Subset, gate: Gate) {
    const names = namesIn(sample);
    const share = counting.shareOf(gate, names);
    const [count, ofParent] = shareText(share).split(' · ');
    return (
      <td key={gate.id} className="shaded" style={{ '--share': share?.ofParent || 0 } as object}>
        <button
          type="button"
          className="row-button"
          title={share?.fault ?? `Show ${gate.name} in ${sample.name}`}
          onClick={() => onOpen(sample, gate)}
        >
          {adjustmentOf(gate, names[0])?.shape && <span className="tag">adjusted</span>} {count}{' '}
          <small>{ofParent}</small>
        </button>
      </td>
    );
  }
  return (
    <Scroller label="Counts of the gates">
      <table className="numbers sheet gate-table" aria-label="Gates by sample">
        <thead>
          <tr>
            <th scope="col">Sample</th>
            <th scope="col">{rootName()}</th>
            {listed.map(({ id, name, parent }) => (
              <th key={id} scope="col">
                {name} <small>of {pathTo(gates, parent).at(-1)?.name ?? 'all'}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {samples.map((sample) => (
            <tr key={sample.id}>
              <th scope="row">{sample.name}</th>
              <td>{shareText(counting.shareOf(undefined, namesIn(sample)))}</td>
              {listed.map((gate) => cell(sample, gate))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
