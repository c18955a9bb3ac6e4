import type { Table } from '../../table.ts';

/** All that bears on how a file is read or shown, beyond what the writer states itself. */
const TECHNICAL =
  /^(\$CYT|\$ORIGINALITY|\$P\d+(G|D|TYPE|FEATURE)|P\d+DISPLAY|transformation|flowCore_(\$P\d+Rm(in|ax)|fcsPnGtransform))$/i;

/** The table without its other keywords, any of which could identify a patient. */
export function anonymous(table: Table): Table {
  return { ...table, keywords: table.keywords?.filter(([key]) => TECHNICAL.test(key)) };
}
