import type { Reading } from '../../data/read/reading.ts';

export interface Example {
  /** What links call it, if an earlier example has the same file. Otherwise they use `file`. */
  id?: string;
  file: string;
  title: string;
  story: string;
  size: string;
  credit: string;
  columns: string[];
  label?: string;
  /** Those of the clustering workspace that differ from its defaults, and the view that it opens on. */
  settings?: Record<string, unknown>;
  view?: string;
  reading?: Reading;
  /** What to bear in mind when reading its results. */
  caveat?: string;
}

/** The files are in public/examples, beside their full credits and licences. */
export const EXAMPLES: Example[] = [
  {
    file: 'faithful.csv',
    title: 'Old Faithful',
    story: 'Short and long eruptions of a geyser, and the wait between them.',
    size: '272 eruptions',
    credit: 'Azzalini and Bowman (1990); Härdle (1991)',
    columns: ['eruptions', 'waiting'],
  },
  {
    file: 'ais.csv',
    title: 'Athletes',
    story: 'Skewed body and blood measurements, with sex as a label to check against.',
    size: '202 athletes',
    credit: 'Australian Institute of Sport; Cook and Weisberg (1994)',
    columns: ['RCC', 'WCC', 'Hc', 'Hg', 'Fe', 'BMI', 'SSF', 'Bfat', 'LBM', 'Ht', 'Wt'],
    label: 'sex',
  },
  {
    file: 'gvhd-positive.csv',
    title: 'GvHD cytometry',
    story: 'Four markers in the blood of a patient with graft-versus-host disease.',
    size: '9,083 events',
    credit: 'Brinkman et al. (2007)',
    columns: ['CD4', 'CD8b', 'CD3', 'CD8'],
    // Its T-cell subsets shade into each other, so the automatic cut alone would not show them.
    settings: { count: 'auto', clusters: 5 },
  },
];

const TUMOUR_FEATURES = [
  'Radius',
  'Texture',
  'Perimeter',
  'Area',
  'Smoothness',
  'Compactness',
  'Concavity',
  'Nconcave',
  'Symmetry',
  'Fractaldim',
];

const cellsOf = (rows: string[], columns: string[]) =>
  columns.flatMap((column) => rows.map((row) => `${row}:${column}`));

/** For the more specialised models. They are put away on the first screen. */
export const MORE_EXAMPLES: Example[] = [
  {
    file: 'matrix-dow-jones.csv',
    title: 'Dow Jones tables',
    story: 'Each year is a table of quarterly dividends and the index’s divisor.',
    size: '15 tables',
    credit: 'Rappoport and White (1993)',
    reading: { tables: { unit: 'year', row: 'quarter' } },
    columns: cellsOf(['Q1', 'Q2', 'Q3', 'Q4'], ['dividends', 'divisor']),
    settings: { count: 'exact', components: 1 },
    caveat:
      'An illustration only: these 15 years are a time series treated as independent, and fewer than the model’s parameters.',
  },
  {
    file: 'matrix-censored.csv',
    title: 'Censored tables',
    story: 'Skewed tables with cells that are missing or known only to an interval.',
    size: '120 tables',
    credit: 'Simulated',
    reading: { tables: { unit: 'unit', row: 'row', column: 'column' } },
    columns: cellsOf(['r1', 'r2'], ['c1', 'c2', 'c3']),
    settings: { count: 'exact', components: 1 },
  },
  {
    id: 'ais-directions',
    file: 'ais.csv',
    title: 'Two skew directions',
    story: 'Lean mass and body fat, in clusters that may each lean two ways.',
    size: '202 athletes',
    credit: 'Australian Institute of Sport; Cook and Weisberg (1994)',
    columns: ['LBM', 'Bfat'],
    label: 'sex',
    settings: { families: ['cfust'], count: 'exact', components: 2 },
  },
  {
    file: 'wdbc.csv',
    title: 'Breast tumours, 30 columns',
    story: 'Measurements of cell nuclei, clustered through a few common factors.',
    size: '569 tumours',
    credit: 'Mangasarian, Street and Wolberg (1995)',
    columns: ['mean', 'se', 'extreme'].flatMap((summary) =>
      TUMOUR_FEATURES.map((feature) => `${feature}_${summary}`),
    ),
    label: 'Diagnosis',
    settings: { families: ['common-factor-skew-t'], count: 'exact', components: 2 },
    view: 'factors',
  },
];

const ALL_EXAMPLES = [...EXAMPLES, ...MORE_EXAMPLES];

export const idOf = ({ id, file }: Example) => id ?? file;

export function exampleWithId(id: string): Example | undefined {
  return ALL_EXAMPLES.find((example) => idOf(example) === id);
}

/** Saved work names only the file, so its columns decide between examples that share one. */
export function exampleOfWork(file: string, columns: string[]): Example | undefined {
  const sharing = ALL_EXAMPLES.filter((example) => example.file === file);
  return sharing.find((example) => example.columns.join() === columns.join()) ?? sharing[0];
}

export function exampleUrl(file: string): string {
  return `${import.meta.env.BASE_URL}examples/${file}`;
}
