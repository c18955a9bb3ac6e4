import { inTreeOrder, pathTo } from '../../../cytometry/gates/gates.ts';
import { countOf } from '../../../data/format.ts';
import type { Source } from '../../opening/source.ts';
import { currentStudy } from '../samples/edits.ts';
import { namedTable } from '../state/named-table.ts';
import { useSettings } from '../state/settings.ts';
import { shareIn, shareText } from './counts/shares.ts';
import { countWholeFiles } from './counts/whole-counts.ts';
import { adjustedCount, describeShape } from './describe.ts';

/** A line for each gate: its path, its test, and its rows in all samples together. */
export async function gateLines(source: Source): Promise<string[][]> {
  const { preparation } = useSettings.getState();
  const { gates, active } = preparation;
  if (gates.length === 0) return [];
  const { samples } = await countWholeFiles(currentStudy(source), preparation);
  return inTreeOrder(gates).map((gate) => {
    const path = pathTo(gates, gate.id).map(({ name }) => name);
    const adjusted = adjustedCount(gate);
    const [rows, ofParent = '–'] = shareText(shareIn(samples, gate)).split(' · ');
    return [
      path.join(' › ') + (gate.id === active ? ' (clustered)' : ''),
      describeShape(gate, gates, namedTable(source.table)) +
        (adjusted > 0 ? `, adjusted for ${countOf(adjusted, 'sample')}` : ''),
      rows,
      ofParent,
    ];
  });
}
