/** Which file's proposal sets the panel of a study. */
import { InputError } from '../../data/input-error.ts';
import { findChannels } from '../../data/match-channels.ts';
import { sum } from '../../numerics/vector.ts';
import type { PanelWishes, Proposal } from './panel.ts';

function agree({ panel }: Proposal, other: Proposal): boolean {
  const values = new Float64Array(0);
  const columns = other.panel.channels.map((one) => ({ ...one, kind: 'number' as const, values }));
  try {
    return findChannels(panel.channels, { rows: 0, columns, notes: [] }).length === columns.length;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const MOST_CONSULTED = 5;

/**
 * The first proposal that another file seconds, so that a stray control at the head of a folder
 * does not set the panel. Failing that, the first of all.
 */
export async function choosePanel<File extends { name: string; size: number }>(
  files: File[],
  propose: (file: File, bytes: PanelWishes['bytes']) => Promise<Proposal>,
): Promise<Proposal> {
  const study = sum(files.map(({ size }) => size));
  const proposals: Proposal[] = [];
  let refusal: InputError | undefined;
  for (const file of files) {
    try {
      const proposal = await propose(file, { file: file.size, study });
      const seconded = proposals.find((earlier) => agree(earlier, proposal));
      if (seconded) return seconded;
      if (proposals.push(proposal) === MOST_CONSULTED) break;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= new InputError(`${file.name}: ${error.message}`);
    }
  }
  if (proposals.length > 0) return proposals[0];
  throw refusal ?? new InputError('There is no file to read. Give CSV, Excel or FCS files.');
}
