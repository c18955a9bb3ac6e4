/** Finds what a channel measures in a label such as "142Nd_CD19", "CD4 PE-Cy7" or "Comp-APC-A :: CD8". */

const ELEMENT =
  'Y|Rh|Pd|Cd|In|Sn|Te|I|Xe|Cs|Ba|La|Ce|Pr|Nd|Pm|Sm|Eu|Gd|Tb|Dy|Ho|Er|Tm|Yb|Lu|Os|Ir|Pt|Pb|Bi|BCKG';
const MASS = '89|1\\d\\d|20\\d';
/** Case matters: Cd114 is cadmium, and CD114 an antigen. */
const ISOTOPES = new RegExp(
  `(?<![A-Za-z\\d])(?:(${ELEMENT})(${MASS})|(${MASS})(${ELEMENT}))(?:[).]?D[di])?(?![A-Za-z\\d])`,
  'g',
);

const DYE = [
  'FITC|PerCP|APC|PE|ECD|PC[57]|AmCyan|Krome[ .-]?Orange|Pac(ific)?[ .-]?(Blue?|Orange)',
  '(BU?V|BB|R[BY]|AF|Ax|Alexa([ .-]?Fluor™?)?|Qdot|eF(luor)?|CF|SB|Spark)[ .-]?\\d{3}',
].join('|');
const TANDEM = 'Cy\\d+([.-]5)?|H7|TR|Texas[ .-]?Red|(Dazzle|Fire|Vio|R)[ .-]?\\d{3}';
const DYES = new RegExp(
  `(?<![a-z\\d])((FJ)?Comp[-.])?(${DYE}|FL ?\\d+)([ ./-]?(${DYE}|${TANDEM}))*([-. ]([AHW]|Lin|Log))?(?![a-z\\d])`,
  'gi',
);
const NOTHING = new RegExp(`^(${MASS}|empty|blank|unused|none|n/?a)?$`, 'i');

/** The isotope in a label, element first, as in "Pd105". */
export function isotopeOf(label: string): string | undefined {
  const [found] = label.matchAll(ISOTOPES);
  return found && (found[1] ? found[1] + found[2] : found[4] + found[3]);
}

/** The label without isotopes and dyes. It is empty if the label names nothing else. */
export function antigenOf(label: string): string {
  const rest = label
    .replace(/^.*::(?=\s*\S)/, '')
    .replace(ISOTOPES, ' ')
    .replace(DYES, ' ')
    .replace(/[(<[][\s_]*[)>\]]/g, ' ')
    .replace(/^[\s_|:.,/()-]+|[\s_|:.,/(-]+$|(?<=^[^(]*|^\s*\([^(]*)\)\s*$/g, '')
    .replace(/\s+/g, ' ');
  return NOTHING.test(rest) ? '' : rest;
}
