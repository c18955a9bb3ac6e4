import type { FamilyId } from '../../families/registry.ts';
import type { Point, SceneId } from './scenes.ts';

/** A start to try. */
export interface Trial {
  label: string;
  family: FamilyId;
  centres: Point[];
}

/** A lesson is a live preset: some data, a question, and a few starts that answer it. */
export interface Lesson {
  id: string;
  title: string;
  scene: SceneId;
  text: string[];
  trials: Trial[];
  /** What finished runs are compared by, if not BIC. */
  judge?: 'misplaced';
}

const SIX_CENTRES: Point[] = [
  [3.6, 3.2],
  [8.8, 3.8],
  [6, 5.5],
  [2.2, 2.2],
  [9, 2],
  [6.6, 6.2],
];

export const LESSONS: Lesson[] = [
  {
    id: 'climb',
    title: 'How EM climbs',
    scene: 'three',
    text: [
      'If we knew each point’s group, fitting the groups would be easy. If we knew the groups, sorting the points would be easy. EM takes turns at the two.',
      'Each numbered outline is a component: a guess at one group. The E step shares every point among them. The M step refits each to its share. Step through them, and watch the log-likelihood: it never falls.',
    ],
    trials: [
      {
        label: 'A poor first guess',
        family: 'normal',
        centres: [
          [4.5, 1.2],
          [3.5, 6],
          [7.5, 6.5],
        ],
      },
    ],
  },
  {
    id: 'local-maxima',
    title: 'Local maxima',
    scene: 'pairs',
    text: [
      'EM only goes uphill, so it stops on the nearest summit, which may not be the highest. Start three components on the left, and the fourth is left to cover two groups for good.',
      'Run both starts and compare their log-likelihoods. This is why a fit “By hand” in Cluster races many starts. Drag the centres to find other traps.',
    ],
    trials: [
      {
        label: 'An unlucky start',
        family: 'normal',
        centres: [
          [2, 2],
          [2.5, 6],
          [3.2, 2.6],
          [9, 4],
        ],
      },
      {
        label: 'A lucky start',
        family: 'normal',
        centres: [
          [4, 1.5],
          [4, 6.5],
          [8, 1.5],
          [8, 6.5],
        ],
      },
    ],
  },
  {
    id: 'skew',
    title: 'Why Gaussians split a skewed group',
    scene: 'skewed',
    text: [
      'There are two groups here, and one trails off to the right. A normal, or Gaussian, component is symmetric, so it takes two to follow that shape: one for the head and one for the tail. BIC then counts three clusters.',
      'A skewed component follows it alone. Run all three: the lowest BIC has the right number of groups.',
    ],
    trials: [
      {
        label: 'Two normals',
        family: 'normal',
        centres: [
          [3.5, 2.5],
          [3, 6],
        ],
      },
      {
        label: 'Three normals',
        family: 'normal',
        centres: [
          [2.5, 2],
          [3, 6],
          [5.5, 3],
        ],
      },
      {
        label: 'Two skew-normals',
        family: 'skew-normal',
        centres: [
          [3.5, 2.5],
          [3, 6],
        ],
      },
    ],
  },
  {
    id: 'outliers',
    title: 'Outliers and heavy tails',
    scene: 'outliers',
    text: [
      'To a normal, a far point is so unlikely that it pays to swell until it covers it. A few outliers then decide the shape of a whole component.',
      'A t component expects some far points, and the M step gives them little weight. From the same start, it keeps to the groups.',
    ],
    trials: [
      {
        label: 'Two normals',
        family: 'normal',
        centres: [
          [4.6, 4.6],
          [7.4, 3.4],
        ],
      },
      {
        label: 'Two t components',
        family: 't',
        centres: [
          [4.6, 4.6],
          [7.4, 3.4],
        ],
      },
    ],
  },
  {
    id: 'how-many',
    title: 'Choosing the number of clusters',
    scene: 'three',
    text: [
      'One more component always fits a little better, so the log-likelihood cannot say when to stop. BIC charges for every parameter: −2 × log-likelihood + parameters × log(points).',
      'Run each number in turn. The log-likelihood keeps rising, but BIC is lowest where the groups run out. In Cluster, this is “By hand”, then “By BIC”.',
    ],
    trials: [1, 2, 3, 4, 5].map((count) => ({
      label: String(count),
      family: 'normal',
      centres: SIX_CENTRES.slice(0, count),
    })),
  },
  {
    id: 'best-grouping',
    title: 'The best fit is not the best grouping',
    scene: 'uneven',
    judge: 'misplaced',
    text: [
      'Both runs fit three normals. One finds the three groups. The other halves the lopsided group and lumps the small ones, yet its log-likelihood is higher.',
      'Likelihood rewards covering points, not finding groups. So Cluster’s Automatic method takes the grouping on which many quick fits agree.',
    ],
    trials: [
      {
        label: 'One on each group',
        family: 'normal',
        centres: [
          [3.5, 2.2],
          [4.6, 6.4],
          [7.6, 6.4],
        ],
      },
      {
        label: 'Two on the large group',
        family: 'normal',
        centres: [
          [2, 2],
          [6, 6],
          [5.5, 2.5],
        ],
      },
    ],
  },
];

export const MOST_CENTRES = SIX_CENTRES.length;

/** The centres, cut to this many or filled up with ones that are not taken. */
export function withCount(centres: Point[], count: number): Point[] {
  const spare = SIX_CENTRES.filter(([x, y]) => !centres.some(([a, b]) => a === x && b === y));
  return [...centres, ...spare].slice(0, count);
}
