/** Events on a lattice, whose counts in any gate can be worked out, and files of gates for them. */
import { fcsFile } from '../src/testing/fcs.ts';

export interface Event {
  fsc: number;
  ssc: number;
  cd4: number;
  cd8: number;
}

/** Every pair of 40 scatter values, `copies` times. A third are CD4 cells, and a third CD8 cells. */
export function latticeEvents(copies = 1): Event[] {
  return Array.from({ length: 1600 * copies }, (_, i) => {
    const level = (isOn: boolean, turn: number) =>
      (isOn ? 20_000 : 100) * (1 + 0.3 * Math.sin(turn * i));
    return {
      fsc: 2500 + 5000 * (i % 40),
      ssc: 2500 + 5000 * (Math.floor(i / 40) % 40),
      cd4: level(i % 3 === 1, 1.7),
      cd8: level(i % 3 === 2, 2.9),
    };
  });
}

/** `spill` of the first dye is seen by the second detector. The file states no matrix. */
export function fcsOfEvents(name: string, events: Event[], spill = 0) {
  const columns = {
    'FSC-A': events.map(({ fsc }) => fsc),
    'SSC-A': events.map(({ ssc }) => ssc),
    'FITC-A': events.map(({ cd4 }) => cd4),
    'PE-A': events.map(({ cd4, cd8 }) => cd8 + spill * cd4),
  };
  const ranges = Object.fromEntries([1, 2, 3, 4].map((n) => [`$P${n}R`, 262144]));
  return { name, buffer: fcsFile({ columns, keywords: { ...ranges, $P3S: 'CD4', $P4S: 'CD8' } }) };
}

const STANDARD = 'http://www.isac-net.org/std/Gating-ML/v2.0';
const SPACES = `xmlns:gating="${STANDARD}/gating" xmlns:transforms="${STANDARD}/transformations" xmlns:data-type="${STANDARD}/datatypes"`;

const side = (name: string, min: number, max: number, more = '') =>
  `<gating:dimension gating:min="${min}" gating:max="${max}" ${more}><data-type:fcs-dimension data-type:name="${name}"/></gating:dimension>`;

const population = (name: string, sides: string, inside = '') =>
  `<Population name="${name}"><Gate><gating:RectangleGate>${sides}</gating:RectangleGate></Gate><Subpopulations>${inside}</Subpopulations></Population>`;

/** In each sample, "Cells" begin at its own forward scatter, and "CD8 T" lies on its own compensation. */
export function workspace(samples: { name: string; from: number; spill: number }[]) {
  const parameter = (name: string) => `<data-type:parameter data-type:name="${name}"/>`;
  const row = (name: string, values: number[]) =>
    `<transforms:spillover data-type:parameter="${name}">${['FITC-A', 'PE-A']
      .map(
        (to, j) =>
          `<transforms:coefficient data-type:parameter="${to}" transforms:value="${values[j]}"/>`,
      )
      .join('')}</transforms:spillover>`;
  const sample = ({ name, from, spill }: (typeof samples)[number]) => `<Sample>
<transforms:spilloverMatrix prefix="Comp-" suffix="">${row('FITC-A', [1, spill])}${row('PE-A', [0, 1])}</transforms:spilloverMatrix>
<Transformations>
${['FSC-A', 'SSC-A'].map((one) => `<transforms:linear transforms:minRange="0" transforms:maxRange="262144">${parameter(one)}</transforms:linear>`).join('')}
${['Comp-FITC-A', 'Comp-PE-A'].map((one) => `<transforms:biex transforms:length="256" transforms:maxRange="262144" transforms:neg="0" transforms:width="-100" transforms:pos="4.42">${parameter(one)}</transforms:biex>`).join('')}
</Transformations>
<SampleNode name="${name}"><Subpopulations>${population(
    'Cells',
    side('FSC-A', from, 150_000) + side('SSC-A', 50_000, 150_000),
    `${population('CD8 T', side('Comp-PE-A', 2000, 100_000))}<Population name="tSNE"/>`,
  )}</Subpopulations></SampleNode></Sample>`;
  const text = `<?xml version="1.0" encoding="UTF-8"?><Workspace version="20.0" ${SPACES}><SampleList>${samples.map(sample).join('')}</SampleList></Workspace>`;
  return { name: 'day.wsp', buffer: Buffer.from(text) };
}

const RAW = 'gating:compensation-ref="uncompensated"';

/** A ratio, a box in three dimensions, and a gate on a channel that the events lack. */
export const UNUSUAL_GATES = {
  name: 'unusual.xml',
  buffer: Buffer.from(`<gating:Gating-ML ${SPACES}>
<transforms:transformation transforms:id="R"><transforms:fratio transforms:A="1" transforms:B="0" transforms:C="0">
<data-type:fcs-dimension data-type:name="FSC-A"/><data-type:fcs-dimension data-type:name="SSC-A"/></transforms:fratio></transforms:transformation>
<gating:RectangleGate gating:id="Wide"><gating:dimension ${RAW} gating:min="2"><data-type:new-dimension data-type:transformation-ref="R"/></gating:dimension></gating:RectangleGate>
<gating:RectangleGate gating:id="Cube">${side('FSC-A', 0, 1e5, RAW)}${side('SSC-A', 0, 1e5, RAW)}${side('FITC-A', 2000, 1e5, RAW)}</gating:RectangleGate>
<gating:RectangleGate gating:id="Live">${side('APC-A', 0, 1000, RAW)}</gating:RectangleGate>
</gating:Gating-ML>`),
};
