import { cfust } from './cfust.ts';
import { commonFactorSkewT, commonFactorT } from './common-factor.ts';
import type { Family } from './family.ts';
import { hyperbolicSkewT } from './hyperbolic-skew-t.ts';
import { lognormal } from './lognormal.ts';
import { normal } from './normal.ts';
import { skewContaminated } from './skew-contaminated.ts';
import { skewLaplace } from './skew-laplace.ts';
import { skewNormal } from './skew-normal.ts';
import { skewSlash } from './skew-slash.ts';
import { skewT } from './skew-t.ts';
import { t } from './t.ts';
import { unrestrictedSkewT } from './unrestricted-skew-t.ts';

const registered = [
  normal,
  t,
  lognormal,
  skewNormal,
  skewT,
  skewSlash,
  skewContaminated,
  skewLaplace,
  hyperbolicSkewT,
  cfust,
  unrestrictedSkewT,
  commonFactorSkewT,
  commonFactorT,
];

export type FamilyId = (typeof registered)[number]['id'];

/** Menus, help, the model search and the shared tests all read this list. */
export const FAMILIES: Family<FamilyId>[] = registered;

/** Those whose components are a μ, a Σ and at most one δ, which the kernel fits. */
export const KERNEL_FAMILIES = FAMILIES.filter(
  ({ directions, factors }) => !directions && !factors,
);

/** What "all" stands for. */
export const USUAL_FAMILIES = KERNEL_FAMILIES.filter(({ specialised }) => !specialised);

export function familyOf(id: FamilyId): Family<FamilyId> {
  const family = FAMILIES.find((candidate) => candidate.id === id);
  if (!family) throw new Error(`There is no family "${id}".`);
  return family;
}
