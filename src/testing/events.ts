import type { NumberColumn, Table } from '../data/table.ts';
import { fcsChunks } from '../data/write/fcs/write-fcs.ts';
import { createRandom } from '../numerics/random.ts';
import { fcsFile } from './fcs.ts';

const TOP = 262143;

interface Sample {
  seed?: number;
  /** The share of the first dye that the second detector sees. */
  spill?: number;
}

/**
 * 1,200 simulated events that take turns: debris, a CD4 cell, a CD8 cell. Four CD4 cells,
 * in rows 1, 301, 601 and 901 from 0, saturate FITC-A.
 */
export function simulatedEvents({ seed = 1, spill = 0.2 }: Sample = {}): Table {
  const random = createRandom(seed);
  const around = (centre: number) => centre * Math.exp(0.12 * random.normal());
  const events = Array.from({ length: 1200 }, (_, i) => {
    const [cd4, cd8] = [1, 2].map((kind) =>
      i % 3 === kind ? around(20_000) : 60 * random.normal(),
    );
    const size = i % 3 === 0 ? 20_000 : 120_000;
    const fitc = i % 300 === 1 ? TOP : cd4 + 0.05 * cd8;
    return [around(size), around(size / 2), fitc, cd8 + spill * cd4];
  });
  const channels = [['FSC-A'], ['SSC-A'], ['FITC-A', 'CD4'], ['PE-A', 'CD8']];
  return {
    rows: events.length,
    columns: channels.map(([name, marker], j) => ({
      kind: 'number',
      name,
      marker,
      values: Float32Array.from(events, (event) => event[j]),
      limits: { highest: TOP },
    })),
    notes: [],
    spillover: {
      channels: ['FITC-A', 'PE-A'],
      matrix: [
        [1, spill],
        [0.05, 1],
      ],
    },
  };
}

export const fcsOf = (table: Table) => Buffer.concat([...fcsChunks(table)]);

/** The same events as flowCore writes them after arcsinh, with the matrix still in place. */
export function transformedInR(): Buffer {
  const [fsc, ssc, fitc, pe] = simulatedEvents().columns.filter((one) => one.kind === 'number');
  const arcsinh = ({ values }: NumberColumn) => values.map((value) => Math.asinh(value / 150));
  return fcsFile({
    columns: {
      'FSC-A': fsc.values,
      'SSC-A': ssc.values,
      'FITC-A': arcsinh(fitc),
      'PE-A': arcsinh(pe),
    },
    keywords: {
      SPILL: '2,FITC-A,PE-A,1,0.2,0.05,1',
      transformation: 'custom',
      flowCore_$P3Rmax: 8.2,
      flowCore_$P4Rmax: 8.2,
    },
  });
}
