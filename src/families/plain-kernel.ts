import type { Family } from './family.ts';

/** The kernel's step by the family's own formulas. It is much slower than one in AssemblyScript. */
export function plainKernel(family: Pick<Family, 'logDensity' | 'expectations'>): Family['kernel'] {
  return {
    step: 'plain',
    constants: (tail) => ({ logNormaliser: 0, constants: tail }),
    fill(sheet, { logConstant, alpha, constants: tail, location: { length: p } }) {
      for (let i = 0; i < sheet.distance.length; i++) {
        const at = {
          distance: sheet.distance[i],
          projection: sheet.projection[i],
          alpha,
          dimension: p,
        };
        const { e1, e2 = 0, e3 = 0, tail1 = 0, tail2 = tail1 - e1 } = family.expectations(at, tail);
        sheet.logDensity[i] = logConstant + family.logDensity(at, tail, p);
        sheet.e1[i] = e1;
        sheet.e2[i] = e2;
        sheet.e3[i] = e3;
        sheet.tail1[i] = tail1;
        sheet.tail2[i] = tail2;
      }
    },
  };
}
