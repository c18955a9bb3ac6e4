import { bimodalPowerNormal, flexiblePowerNormal } from './bimodal.ts';
import {
  centredSkewContaminated,
  centredSkewNormal,
  centredSkewSlash,
  centredSkewT,
} from './centred.ts';
import {
  extendedGeneralisedSkewNormal,
  extendedSkewNormal,
  generalisedSkewNormal,
} from './extended-skew-normal.ts';
import { jonesFaddy, jonesFaddyLimit } from './jones-faddy.ts';
import type { Law } from './law.ts';
import { normal } from './normal.ts';
import { powered } from './power.ts';
import { sinhArcsinh } from './sinh-arcsinh.ts';
import { skewContaminated } from './skew-contaminated.ts';
import { skewNormal } from './skew-normal.ts';
import { skewT } from './skew-t.ts';
import { flexibleSkewTNormal, skewTNormal } from './skew-t-normal.ts';
import { skewSlash, slashSkewT } from './slash.ts';
import { t } from './t.ts';

/** Menus, help, "Try all laws" and the shared tests all read this list. */
export const LAWS: Law[] = [
  normal,
  t,
  skewNormal,
  skewT,
  jonesFaddy,
  jonesFaddyLimit,
  skewTNormal,
  flexibleSkewTNormal,
  skewSlash,
  slashSkewT,
  skewContaminated,
  centredSkewNormal,
  centredSkewT,
  centredSkewSlash,
  centredSkewContaminated,
  ...[normal, t, skewNormal].map(powered),
  flexiblePowerNormal,
  bimodalPowerNormal,
  sinhArcsinh,
  extendedSkewNormal,
  generalisedSkewNormal,
  extendedGeneralisedSkewNormal,
];

/** Any law may have "power-" before its id. */
export function lawOf(id: string): Law {
  const law = LAWS.find((candidate) => candidate.id === id);
  if (law) return law;
  if (id.startsWith('power-')) return powered(lawOf(id.replace('power-', '')));
  throw new Error(`There is no law "${id}".`);
}
