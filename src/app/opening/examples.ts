export interface Example {
  file: string;
  title: string;
  description: string;
  size: string;
  credit: string;
  columns: string[];
  label?: string;
  /** Those of the clustering workspace that differ from its defaults, and the view that it opens on. */
  settings?: Record<string, unknown>;
  view?: string;
}

/** The files are in public/examples, beside their full credits and licences. */
export const EXAMPLES: Example[] = [
  {
    file: 'faithful.csv',
    title: 'Old Faithful',
    description: 'Short and long eruptions of a geyser, and the wait between them.',
    size: '272 eruptions',
    credit: 'Azzalini and Bowman (1990); Härdle (1991)',
    columns: ['eruptions', 'waiting'],
  },
  {
    file: 'ais.csv',
    title: 'Athletes',
    description: 'Skewed body measurements, with sex as a label to check against.',
    size: '202 athletes',
    credit: 'Australian Institute of Sport; Cook and Weisberg (1994)',
    columns: ['BMI', 'LBM', 'Bfat'],
    label: 'sex',
  },
  {
    file: 'gvhd-positive.csv',
    title: 'GvHD cytometry',
    description: 'Four markers in the blood of a patient with graft-versus-host disease.',
    size: '9,083 events',
    credit: 'Brinkman et al. (2007)',
    columns: ['CD4', 'CD8b', 'CD3', 'CD8'],
  },
];

export function exampleUrl(file: string): string {
  return `${import.meta.env.BASE_URL}examples/${file}`;
}
