/** A made-up experiment: blood of patients and controls, measured on days that displace it. */
import { csvChunks } from '../data/write/csv.ts';
import { exp } from '../numerics/elementary.ts';
import { createRandom, drawIndex } from '../numerics/random.ts';
import { tabulate } from '../numerics/vector.ts';

const MARKERS = ['CD3', 'CD4', 'CD8'];
/** Controls lack the last population. */
const POPULATIONS = [
  { name: 'CD4 T', location: [4, 4.2, 0.6], skewness: [-0.4, -0.5, 0.2], shares: [0.45, 0.27] },
  { name: 'CD8 T', location: [3.9, 0.5, 4.6], skewness: [-0.3, 0.2, -0.8], shares: [0.22, 0.36] },
  { name: 'Other', location: [0.4, 0.4, 0.4], skewness: [0.3, 0.5, 0.3], shares: [0.33, 0.29] },
  { name: 'Double positive', location: [4.3, 4, 3.9], skewness: [-0.2, 0, 0.3], shares: [0, 0.08] },
];
const GROUPS = ['control', 'patient'];
const DAYS = 3;
const NOISE = 0.2;
/** Standard deviations of a population's displacement: by the day, and by the sample itself. */
const DRIFT = { day: 0.28, sample: 0.08 };

export interface TextFile {
  name: string;
  text: string;
}

/** A CSV for each sample, with each event's true population, and a sample sheet. */
export function simulateStudy(samples: number, events: number): TextFile[] {
  const design = tabulate(samples, (j) => ({
    name: `donor-${String(j + 1).padStart(String(samples).length, '0')}`,
    group: j % GROUPS.length,
    day: j % DAYS,
  }));
  const files = design.map(({ name, group, day }, j) => {
    const random = createRandom(1, j);
    const ofDay = createRandom(2, day);
    const shares = POPULATIONS.map(({ shares }) => shares[group] * exp(0.15 * random.normal()));
    const places = POPULATIONS.map(({ location }) =>
      location.map((at) => at + DRIFT.day * ofDay.normal() + DRIFT.sample * random.normal()),
    );
    const rows = tabulate(events, () => {
      const k = drawIndex(shares, random);
      const shift = Math.abs(random.normal());
      const { skewness, name: population } = POPULATIONS[k];
      const values = places[k].map((at, m) => at + shift * skewness[m] + NOISE * random.normal());
      return [...values.map((value) => Number(value.toFixed(3))), population];
    });
    return { name: `${name}.csv`, text: csvText([...MARKERS, 'population'], rows) };
  });
  const sheet = design.map(({ name, group, day }) => [name, GROUPS[group], `day ${day + 1}`]);
  return [...files, { name: 'sample-sheet.csv', text: csvText(['sample', 'group', 'day'], sheet) }];
}

function csvText(names: string[], rows: (string | number)[][]): string {
  const columns = names.map((name, j) => ({ name, cell: (row: number) => rows[row][j] }));
  return [...csvChunks(columns, rows.length)].join('');
}
