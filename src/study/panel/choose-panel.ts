/** Which file's proposal sets the panel of a study. */

import { matchesOf } from '../../data/channels/match-channels.ts';
import { InputError } from '../../data/input-error.ts';
import { sum } from '../../numerics/vector.ts';
import type { SizedFile } from '../samples/find-sheet.ts';
import type { PanelWishes, Proposal } from './panel.ts';

function agree({ panel }: Proposal, other: Proposal): boolean {
  const values = new Float64Array(0);
  const columns = other.panel.channels.map((one) => ({ ...one, kind: 'number' as const, values }));
  const found = matchesOf(panel.channels, { rows: 0, columns, notes: [] });
  return found.length === columns.length && found.every((one) => typeof one !== 'string');
}

const MOST_CONSULTED = 5;

/**
 * The first proposal that another file seconds, so that a stray control at the head of a folder
 * does not set the panel. Failing that, the first of all.
 */
export async function choosePanel<File extends SizedFile>(
  files: File[],
  propose: (file: File, bytes: PanelWishes['bytes']) => Promise<Proposal>,
): Promise<{ file: File; proposal: Proposal }> {
  const study = sum(files.map(({ size }) => size));
  const offers: { file: File; proposal: Proposal }[] = [];
  let refusal: InputError | undefined;
  for (const file of files) {
    try {
      const proposal = await propose(file, { file: file.size, study });
      const seconded = offers.find((earlier) => agree(earlier.proposal, proposal));
      if (seconded) return seconded;
      if (offers.push({ file, proposal }) === MOST_CONSULTED) break;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= new InputError(`${file.path}: ${error.message}`);
    }
  }
  if (offers.length > 0) return offers[0];
  throw refusal ?? new InputError('There is no file to read. Give CSV, Excel or FCS files.');
}
