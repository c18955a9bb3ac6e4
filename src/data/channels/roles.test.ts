import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { informativeColumns } from '../columns/suggest.ts';
import { antigenOf } from './antigens.ts';
import { housekeepingUse } from './roles.ts';

test.each([
  ['142Nd_CD19', 'CD19'],
  ['CD3(Sm154)Di', 'CD3'],
  ['CD114 (Cd114Di)', 'CD114'],
  ['Yb174Di (HLA-DR)', 'HLA-DR'],
  ['CD4 PE-Cy7', 'CD4'],
  ['CD45.2 PerCP-Cy5.5-A', 'CD45.2'],
  ['Comp-APC-A :: CD8', 'CD8'],
  ['BV421 PD-1', 'PD-1'],
  ['CD197 (CCR7)', 'CD197 (CCR7)'],
  ['Perforin', 'Perforin'],
  ['120g8', '120g8'],
  ['Alexa Fluor™ 405-A', ''],
  ['(Pd105)Di', ''],
  ['191', ''],
])('the antigen in %s is "%s"', (label, antigen) => {
  expect(antigenOf(label)).toBe(antigen);
});

test.each([
  ['Event_length', '', /length/],
  ['Residual', '', /shape/],
  ['Ir193Di', '193Ir', /DNA/],
  ['Pt195Di', '', /viability/],
  ['Rh103Di', '103Rh', /viability/],
  ['Pt198Di', '198Pt_LiveDead', /viability/],
  ['APC-Cy7-A', 'FVS780', /viability/],
  ['DAPI-A', '', /viability/],
  ['Ce140Di', '140Ce', /beads/],
  ['Lu175Di', 'EQbeads', /beads/],
  ['beadDist', '', /beads/],
  ['(Pd105)Di', 'Pd105', /barcode/],
  ['In113Di', 'BC113', /barcode/],
  ['BCKG190Di', '190BCKG', /background/],
  ['131Xe', '', /background/],
])('%s, described as "%s", is no marker', (name, marker, use) => {
  expect(housekeepingUse({ name, marker })).toMatch(use);
});

test.each([
  ['Pd106Di', '106Pd_CD45'],
  ['Pt195Di', 'CD8a'],
  ['194Pt_CD3', ''],
  ['Ce140Di', 'CD5'],
  ['I127Di', 'IdU'],
  ['DAPI-A', 'CD4'],
  ['PE-A', 'DNAM-1'],
  ['Nd150Di', 'Bcl-2'],
])('%s, described as "%s", is a marker', (name, marker) => {
  expect(housekeepingUse({ name, marker })).toBeUndefined();
});

function suggested(...channels: string[]) {
  const random = createRandom(1);
  const columns = channels.map((channel) => {
    const [name, marker] = channel.split('=');
    const values = Float64Array.from({ length: 200 }, () => random.normal());
    return { kind: 'number' as const, name, marker, values };
  });
  return informativeColumns({ rows: 200, columns, notes: [] });
}

test('empty mass channels are left out where others name antibodies, and each reason is given', () => {
  const { columns, notes } = suggested(
    ...['Nd142Di=142Nd_CD19', 'Nd145Di=145Nd_CD4', 'Pt196Di=196Pt_CD3'],
    ...['Gd157Di=157Gd', 'Pd102Di=102Pd', 'Ir191Di=191Ir_DNA1'],
  );
  expect(columns).toEqual(['Nd142Di', 'Nd145Di', 'Pt196Di']);
  expect(notes).toEqual([
    'Passed over "Pd102Di": a sample barcode.',
    'Passed over "Ir191Di": a DNA stain.',
    'Passed over "Gd157Di": a detector without a marker.',
  ]);
  const named = ['142Nd_CD19', '145Nd_CD4', '170Er_CD3'];
  expect(suggested(...named, '157Gd').columns).toEqual(named);
});

test('where no antibody is named, the lanthanides stay', () => {
  const kept = ['Nd142Di', 'Nd145Di', 'Gd157Di'];
  expect(suggested(...kept, 'Pd102Di', 'Ce140Di', 'Xe131Di').columns).toEqual(kept);
});
