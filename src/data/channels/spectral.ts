/** Tells a spectral cytometer's raw file, whose channels are detectors and not yet dyes. */

import type { Table } from '../table.ts';
import { antigenOf } from './antigens.ts';
import { holdsEvents, isFluorescence, isRawDetector, isSignal } from './roles.ts';
import { spills } from './spillover.ts';

/** By laser and number: Cytek's "B7-A", BD's "B7 (655)-A" and Sony's "488CH7-A". */
const DETECTOR = /^(UV|V|B|YG|R|(?:\d{3}[ _-]?)?CH)(\d{1,2})(?!\d)/;
/** Conventional instruments number their detectors alike, but have at most ten behind one laser. */
const MOST_FOR_A_LASER = 10;
/** FCS 3.2 calls a conventional channel raw too. Without a matrix, so many are a spectrum. */
const FEWEST_STATED = 32;

export function rawSpectralNotes({ columns, spillover }: Table): string[] {
  if (!holdsEvents({ columns })) return [];
  const signals = columns.filter((column) => column.kind === 'number').filter(isSignal);
  const detectors = signals.filter((one) => isRawDetector(one) || DETECTOR.test(one.name));
  const hasDyes = signals.some(
    (one) => one.role === 'unmixed' || (!detectors.includes(one) && isFluorescence(one.name)),
  );
  const named = detectors.filter(
    ({ name, marker }) => marker && antigenOf(marker) && !DETECTOR.test(marker) && marker !== name,
  );
  if (hasDyes || spills(spillover) || named.length > detectors.length / 2) return [];

  const distinct = [...new Set(detectors.map(({ name }) => name.replace(/[-._ ][AHWT]$/, '')))];
  const lasers = distinct.flatMap((name) => DETECTOR.exec(name)?.[1] ?? []);
  const isSpectrum =
    distinct.length >= FEWEST_STATED ||
    lasers.some((laser) => lasers.filter((one) => one === laser).length > MOST_FOR_A_LASER);
  if (!isSpectrum) return [];
  return [
    `This looks like a raw spectral file: its ${distinct.length} detectors each see a mix of dyes, so they are not markers. Unmix it in the cytometer's software first, and use the unmixed file.`,
  ];
}
