/** The keywords of a written file: those of the table's own file, brought up to date. */
import { byName } from '../../format.ts';
import { AMPLIFIER_SUFFIX } from '../../read/fcs/layout.ts';
import { SPILLOVER_KEYS } from '../../read/fcs/spillover.ts';
import { uniqueNames } from '../../read/names.ts';
import type { Keyword, Spillover, Table } from '../../table.ts';
import type { Channel } from './channels.ts';

/** They describe the old file's bytes. */
const LAYOUT = /^\$((BEGIN|END)(DATA|STEXT|ANALYSIS)|UNICODE|P\d+DATATYPE)$/i;
const PERSONAL = /^\$SRC$|PATIENT|BIRTH|(^|[^A-Z])(DOB|MRN|SSN)([^A-Z]|$)|CASE.?NUMBER/i;
/** What the old values went through, or should. */
const OF_OLD_VALUES = /^\$(COMP|DFC\d+TO\d+)$/i;
const OF_OLD_CHANNEL = /^(\$P\d+G|flowCore_\$P\d+Rm(in|ax))$/i;
/** As in $P3V, P3DISPLAY and flowCore_$P3Rmax. */
const OF_CHANNEL = /^((?:.*[$#@_])?P)(\d+)(\D.*)$/i;

export function keywordsOf(table: Table, channels: Channel[]): Keyword[] {
  const keywords = new Map<string, Keyword>();
  const has = (key: string) => keywords.has(key.toUpperCase());
  const set = (key: string, value: string | number) => {
    const [spelling] = keywords.get(key.toUpperCase()) ?? [key];
    keywords.set(key.toUpperCase(), [spelling, String(value)]);
  };
  const isModified = channels.some(({ source }) => source.modified);
  for (const [key, value] of inherited(table.keywords ?? [], channels, isModified)) set(key, value);

  for (const segment of ['ANALYSIS', 'STEXT'])
    for (const end of ['BEGIN', 'END']) set(`$${end}${segment}`, 0);
  const { type = 'F' } = channels.at(0)?.storage ?? {};
  set('$NEXTDATA', 0);
  set('$BYTEORD', '1,2,3,4');
  set('$DATATYPE', type);
  set('$MODE', 'L');
  set('$PAR', channels.length);
  set('$TOT', table.rows);
  const wasModified = !table.keywords || keywords.get('$ORIGINALITY')?.[1] === 'DataModified';
  const lesserChange = channels.every(({ source }) => source.storage)
    ? 'NonDataModified'
    : 'Appended';
  set('$ORIGINALITY', isModified || wasModified ? 'DataModified' : lesserChange);

  // The standard allows no comma in a name, but one that an FCS file had is kept.
  const { names } = uniqueNames(
    channels.map(({ source: { name, storage } }) =>
      oneLine(storage ? name : name.replaceAll(',', ' ')),
    ),
  );
  const step = channels.find(({ storage }) => storage.step !== 1)?.storage.step;
  if (step || names.some((name) => /^time$/i.test(name))) set('$TIMESTEP', step ?? 1);

  // One that is no number was ignored, and stops other readers.
  if (!(Number(keywords.get('$TIMESTEP')?.[1]) > 0)) keywords.delete('$TIMESTEP');

  for (const [j, { source, storage, isOriginal }] of channels.entries()) {
    const { number: n, log, idleLog, range, bytes, gain } = storage;
    set(`$P${n}N`, names[j]);
    if (oneLine(source.marker ?? '')) set(`$P${n}S`, oneLine(source.marker ?? ''));
    set(`$P${n}B`, 8 * bytes);
    set(`$P${n}E`, log ? `${log.decades},${log.lowest}` : '0,0');
    const top = range ?? 2 ** (8 * bytes);
    set(`$P${n}R`, Number.isInteger(top) ? String(BigInt(top)) : top);
    if (has(`$P${n}G`) && (idleLog || !isOriginal)) set(`$P${n}G`, gain);
    if (storage.type !== type) set(`$P${n}DATATYPE`, storage.type);
    if (idleLog) {
      const scale = `${idleLog.decades},${idleLog.lowest}`;
      set(`P${n}${AMPLIFIER_SUFFIX}`, scale);
      if (source.logAmplified && !has(`$P${n}D`)) set(`$P${n}D`, `Logarithmic,${scale}`);
    }
    // flowCore expects its record of the range for every channel of a file that it has marked.
    if (has('transformation') && !has(`flowCore_$P${n}Rmax`)) {
      set(`flowCore_$P${n}Rmin`, 0);
      set(`flowCore_$P${n}Rmax`, top);
    }
  }

  const matrixKeys = new Set(['$SPILLOVER', ...SPILLOVER_KEYS.filter(has)]);
  for (const key of matrixKeys) {
    if (table.spillover) set(key, spilloverText(table.spillover, channels, names));
    else keywords.delete(key);
  }
  // In one order, so that the same keywords give the same bytes whichever file they came through.
  return [...keywords].sort(([a], [b]) => byName(a, b)).map(([, keyword]) => keyword);
}

/** Those that still hold, with each channel's under its new number. */
function inherited(keywords: Keyword[], channels: Channel[], isModified: boolean): Keyword[] {
  const byOldNumber = new Map(channels.map((one) => [one.source.storage?.number, one]));
  return keywords.flatMap(([key, value]): Keyword[] => {
    if (LAYOUT.test(key) || PERSONAL.test(key)) return [];
    if (isModified && OF_OLD_VALUES.test(key)) return [];
    const [, before, number, after] = OF_CHANNEL.exec(key) ?? [];
    if (!number) return [[key, value]];
    const channel = byOldNumber.get(Number(number));
    if (!channel) return [];
    const isStale = !channel.isOriginal && !channel.source.transformed && OF_OLD_CHANNEL.test(key);
    return isStale ? [] : [[before + channel.storage.number + after, value]];
  });
}

function spilloverText(spillover: Spillover, channels: Channel[], names: string[]): string {
  const places = spillover.channels.map((name) =>
    channels.findIndex(({ source }) => source.name === name),
  );
  const hasComma = places.some((j) => names[j].includes(','));
  const listed = places.map((j) => (hasComma ? j + 1 : names[j]));
  return [listed.length, ...listed, ...spillover.matrix.flat()].join(',');
}

const oneLine = (text: string) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
