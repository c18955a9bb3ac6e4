/**
 * What other programs have done to a file's values. No standard keyword tells, and flowCore writes
 * its `transformation` keyword into raw files too, so the ranges, values and names must.
 */
import { isCompensatedName, isMassChannel, isSignal } from '../../channels/roles.ts';
import { spills } from '../../channels/spillover.ts';
import { countOf, listOf, quote } from '../../format.ts';
import { present, sampleOf } from '../../sample.ts';
import type { NumberColumn, Spillover } from '../../table.ts';
import type { Keywords } from './keywords.ts';

/** Neither arcsinh nor logicle nor a logarithm takes a detector's output past this. */
const TRANSFORMED_TOP = 20;
/** Within a narrower range, such as MACSQuant's 1,000, dim dyes are as small on a linear scale. */
const WIDE_RANGE = 10_000;
/** A transform shrinks a range by at least this factor. */
const SHRINKAGE = 16;
const FEWEST_VALUES = 20;

interface Processing {
  columns: NumberColumn[];
  spillover: Spillover | undefined;
  notes: string[];
}

/** Marks the channels that are transformed already, and a matrix that must not be applied. */
export function markProcessing(
  read: NumberColumn[],
  spillover: Spillover | undefined,
  keywords: Keywords,
): Processing {
  const signals = read.filter(isSignal);
  const recorded = signals.filter((column) => hasShrunkRange(column, keywords));
  const small = signals.filter(hasTransformedValues);
  // One channel of small values may be dim, or be an embedding that was added to a raw file.
  const transformed = new Set([...recorded, ...(2 * small.length > signals.length ? small : [])]);
  const columns = read.map((column) =>
    transformed.has(column) ? { ...column, transformed: true } : column,
  );

  const notes: string[] = [];
  if (transformed.size > 0) {
    const names = read.filter((column) => transformed.has(column)).map(({ name }) => quote(name));
    const sign =
      recorded.length > 0 ? 'the ranges that flowCore recorded' : `values below ${TRANSFORMED_TOP}`;
    notes.push(
      `Took ${countOf(names.length, 'channel')} to be transformed already, going by ${sign}: ${listOf(names)}.`,
    );
  }
  const withheld = spills(spillover) && whyWithheld(spillover, columns);
  return { columns, notes, spillover: withheld ? { ...spillover, withheld } : spillover };
}

/** flowCore transforms its own record of a channel's range along with the values, and leaves $PnR. */
function hasShrunkRange({ storage }: NumberColumn, keywords: Keywords): boolean {
  if (!storage?.range || storage.type === 'I') return false;
  const top = keywords.positive(`FLOWCORE_$P${storage.number}RMAX`);
  return top !== undefined && top * SHRINKAGE <= storage.range;
}

function hasTransformedValues({ name, values, storage }: NumberColumn): boolean {
  if (!storage || storage.type === 'I') return false;
  const { range = Infinity, idleLog } = storage;
  const mayBeDim = range > TRANSFORMED_TOP && range < WIDE_RANGE && !idleLog;
  if (mayBeDim && !isMassChannel(name)) return false;
  const sample = present(sampleOf(values));
  return (
    sample.length >= FEWEST_VALUES &&
    !sample.every(Number.isInteger) &&
    !values.some((value) => Math.abs(value) > TRANSFORMED_TOP)
  );
}

function whyWithheld({ channels }: Spillover, columns: NumberColumn[]): Spillover['withheld'] {
  const listed = columns.filter(({ name }) => channels.includes(name));
  if (listed.some(({ transformed }) => transformed)) return 'transformed';
  const isNamed = ({ name, marker = '' }: NumberColumn) => [name, marker].some(isCompensatedName);
  return listed.some(isNamed) ? 'compensated' : undefined;
}
