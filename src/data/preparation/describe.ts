/** What a preparation did, in sentences for the terminal, the page and reports. */
import { countOf, formatCount, listOf, quote } from '../format.ts';
import type { Table } from '../table.ts';
import { pathTo } from './gates.ts';
import type { Margins } from './margins.ts';
import type { Prepared } from './pipeline.ts';
import { isCompensated, type Preparation } from './preparation.ts';

export function compensationSentence(table: Table, preparation: Preparation): string | undefined {
  if (table.spillover && isCompensated(table, preparation)) {
    const channels = countOf(table.spillover.channels.length, 'channel');
    return `Compensated ${channels} by the file's spillover matrix.`;
  }
  return preparation.compensation === 'on' && !table.spillover
    ? 'This file has no usable spillover matrix, unlike the one that the preparation was made for, so it is taken to be compensated already.'
    : undefined;
}

export function gateSentence(
  { gates, active }: Preparation,
  { gateRows, totalRows }: Pick<Prepared, 'gateRows' | 'totalRows'>,
): string | undefined {
  if (active === undefined) return undefined;
  const path = pathTo(gates, active).map(({ name }) => quote(name));
  return `Kept ${formatCount(gateRows)} of ${countOf(totalRows, 'row')}, in the gate ${path.join(' / ')}.`;
}

export function droppedSentence({ piles, dropped }: Margins): string | undefined {
  if (dropped === 0) return undefined;
  const columns = new Set(piles.filter((pile) => pile.dropped).map(({ column }) => quote(column)));
  return `Left out ${countOf(dropped, 'margin event')}, at a detector's limit in ${listOf([...columns])}.`;
}

export function keptSentence({ piles }: Margins): string | undefined {
  const kept = piles
    .filter(({ dropped }) => !dropped)
    .map(
      ({ count, end, column }) => `${formatCount(count)} at the ${end} value of ${quote(column)}`,
    );
  return kept.length > 0 ? `Kept margin events, as too many to lose: ${listOf(kept)}.` : undefined;
}
