/** What a preparation did, in sentences for the terminal, the page and reports. */

import { countOf, formatCount, listOf, quote } from '../../data/format.ts';
import type { Table } from '../../data/table.ts';
import { pathTo } from '../gates/gates.ts';
import { transformOf } from '../transforms/transform.ts';
import type { Margins } from './margins.ts';
import type { Prepared } from './pipeline.ts';
import { type Compensation, isCompensated, type Preparation } from './preparation.ts';
import { rowsIn, stretchesOf } from './stretches.ts';

const SIGNS = {
  compensated: 'the names of its channels say that they are compensated already',
  transformed: 'its channels are transformed already, and so presumably compensated',
};

export function compensationSentence(table: Table, preparation: Compensation): string | undefined {
  const spillover = preparation.spillover ?? table.spillover;
  const sign = table.spillover?.withheld && SIGNS[table.spillover.withheld];
  const matrix = `the ${preparation.spillover ? 'given' : "file's"} spillover matrix`;
  if (spillover && isCompensated(table, preparation)) {
    const channels = countOf(spillover.channels.length, 'channel');
    return `Compensated ${channels} by ${matrix}${sign ? `, although ${sign}` : ''}.`;
  }
  if (sign && preparation.compensation !== 'off') return `Did not apply ${matrix}, since ${sign}.`;
  return preparation.compensation === 'on' && !spillover
    ? 'This file has no usable spillover matrix, unlike the one that the preparation was made for, so it is taken to be compensated already.'
    : undefined;
}

export function stretchesSentence(table: Table, preparation: Preparation): string | undefined {
  const own = stretchesOf(table, preparation);
  if (own.length === 0) return undefined;
  const places = own.length > 1 ? `${own.length} unsteady stretches` : '1 unsteady stretch';
  return `Left out ${countOf(rowsIn(own), 'event')} in ${places} of the run.`;
}

/** A warning, where a saved preparation or the user asks for that. */
export function transformedTwiceSentence(
  table: Table,
  { transforms }: Preparation,
): string | undefined {
  const twice = table.columns.filter(
    (column) =>
      column.kind === 'number' &&
      column.transformed &&
      transformOf(transforms, column.name).kind !== 'none',
  );
  if (twice.length === 0) return undefined;
  return `Transformed ${listOf(twice.map(({ name }) => quote(name)))} a second time: the file's values seem to be transformed already.`;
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
