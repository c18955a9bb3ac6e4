import { isCompensatedName } from '../../channels/roles.ts';
import { isInvertible } from '../../channels/spillover.ts';
import { quote } from '../../format.ts';
import type { Spillover } from '../../table.ts';
import type { Keywords } from './keywords.ts';

/** In order of preference. */
export const SPILLOVER_KEYS = ['$SPILLOVER', 'SPILL', '$SPILL', 'SPILLOVER'];
/** Above any instrument's number of detectors. Inverting costs its cube. */
const MOST_CHANNELS = 300;

/** The first usable matrix. `written` are the detectors' names, and `names` those of the table. */
export function spilloverOf(
  keywords: Keywords,
  written: string[],
  names: string[],
): { spillover?: Spillover; notes: string[] } {
  const notes: string[] = [];
  let used: { key: string; spillover: Spillover } | undefined;
  for (const key of SPILLOVER_KEYS) {
    for (const text of keywords.all(key).slice(0, 4)) {
      const found = parseSpillover(text, written, names);
      if ('fault' in found) notes.push(`Ignored the spillover matrix in ${key}: ${found.fault}.`);
      else if (!used) {
        used = { key, spillover: found.spillover };
        if (found.hasCommas) notes.push(`The spillover matrix in ${key} has decimal commas.`);
      } else if (JSON.stringify(found.spillover) !== JSON.stringify(used.spillover)) {
        notes.push(`Took the spillover matrix from ${used.key}; another, in ${key}, differs.`);
      }
    }
  }
  if (!used && notes.length > 0) {
    notes.push(
      written.some(isCompensatedName)
        ? 'Going by their names, the channels are compensated already.'
        : 'Without a usable matrix, events stay uncompensated.',
    );
  }
  return { spillover: used?.spillover, notes };
}

/** The size n, then n detectors, then n² numbers by rows. */
function parseSpillover(
  text: string,
  written: string[],
  names: string[],
): { spillover: Spillover; hasCommas: boolean } | { fault: string } {
  const [size, ...tokens] = text
    .replace(/,$/, '')
    .split(',')
    .map((token) => token.replace(/\s+/g, ' ').trim().normalize());
  const n = Number(size);
  if (!Number.isInteger(n) || n < 1 || n > Math.min(names.length, MOST_CHANNELS)) {
    return { fault: `its size is ${quote(size)}` };
  }
  if (tokens.length < n + n * n) return { fault: 'numbers are missing from it' };

  const listed = tokens.splice(0, n);
  const byName = listed.map((name) => written.indexOf(name));
  const areNumbers = byName.includes(-1) && listed.every((name) => /^\d+$/.test(name));
  const channels = (areNumbers ? listed.map((j) => Number(j) - 1) : byName).map((j) => names[j]);
  const unknown = listed.find((_, i) => channels[i] === undefined);
  if (unknown !== undefined) return { fault: `the file has no channel ${quote(unknown)}` };
  if (new Set(channels).size < n) return { fault: 'it names a channel twice' };

  const hasCommas = tokens.length > n * n;
  const numbers = (hasCommas ? joinDecimals(tokens, n) : tokens)?.map((t) => Number(t || NaN));
  if (!numbers?.every(Number.isFinite)) return { fault: `it does not read as ${n} × ${n} numbers` };
  const matrix = channels.map((_, i) => numbers.slice(i * n, (i + 1) * n));
  if (!isInvertible(matrix)) return { fault: 'it has no inverse' };
  return { spillover: { channels, matrix }, hasCommas };
}

/** The entries read so far, last first, and whether another reading arrives at as many. */
interface Parse {
  entry: string;
  before: Parse | undefined;
  isAmbiguous: boolean;
}

/** In all, which bounds the time and the memory. */
const MOST_PARSES = 1_000_000;

/**
 * Where commas both separate numbers and set off decimals, "0,1" is one entry or two. A reading
 * counts only if no other gives n² entries with ones on the diagonal.
 */
function joinDecimals(tokens: string[], n: number): string[] | undefined {
  const pair = (at: number) => `${tokens[at]}.${tokens[at + 1]}`;
  if (tokens.length > 2 * n * n) return undefined;
  if (tokens.length === 2 * n * n) return Array.from({ length: n * n }, (_, i) => pair(2 * i));

  // For each number of tokens used, the readings by their number of entries.
  const parses = Array.from(
    { length: tokens.length + 2 },
    () => new Map<number, Parse | undefined>(),
  );
  parses[0].set(0, undefined);
  for (let at = 0, tried = 0; at < tokens.length; at++) {
    tried += parses[at].size;
    if (tried > MOST_PARSES) return undefined;
    const steps: [entry: string, next: number][] = [];
    if (/^(-?0|1|-?\de-\d+)$/i.test(tokens[at])) steps.push([tokens[at], at + 1]);
    if (/^-?\d\.(?!0$)\d+(e[+-]?\d+)?$/i.test(pair(at))) steps.push([pair(at), at + 2]);
    for (const [count, before] of parses[at]) {
      for (const [entry, next] of steps) {
        if (count % (n + 1) === 0 && Number(entry) !== 1) continue;
        const isAmbiguous = parses[next].has(count + 1) || (before?.isAmbiguous ?? false);
        parses[next].set(count + 1, { entry, before, isAmbiguous });
      }
    }
    parses[at].clear();
  }

  const whole = parses[tokens.length].get(n * n);
  if (!whole || whole.isAmbiguous) return undefined;
  const entries: string[] = [];
  for (let parse: Parse | undefined = whole; parse; parse = parse.before) entries.push(parse.entry);
  return entries.reverse();
}
