/** The groups' rows and curves, about the curve of the population. */
import { listOf } from '../../data/format.ts';
import type { Layer, Section } from '../../inference/report.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Frame } from '../formula/frame.ts';
import { continuousVariables, gridAlong } from '../views/curve.ts';
import type { GroupedProblem } from './problem.ts';

/** More lines than this hide one another. */
const MOST_LINES = 200;

/** The predictor that changes within groups, as time does; one with a random slope comes first. */
export function courseOf({ frame, variables, effectVariables, groups }: GroupedProblem) {
  return continuousVariables({ frame, variables: [...effectVariables, ...variables] }).find(
    ({ values }) => groups.some(({ rows }) => rows.some((row) => values[row] !== values[rows[0]])),
  );
}

/** `own` is each row's value on its group's curve. `population` draws that of the population at these rows. */
export function trajectorySections(
  problem: GroupedProblem,
  own: Vector,
  population: (x: Vector, grid: Frame) => Layer[],
): Section[] {
  const { frame, y, response, groups, variables, unit } = problem;
  const labels = own.map(() => '');
  for (const { name, rows } of groups) for (const row of rows) labels[row] = `${unit} ${name}`;
  const points = { kind: 'points' as const, colour: 'ink' as const, source: frame.source, labels };
  const residuals: Section = {
    tab: 'Residuals',
    title: 'Within groups',
    caption: 'Each row’s distance from the curve of its own group.',
    content: {
      kind: 'chart',
      x: { title: `Fitted ${response}` },
      y: { title: 'Residual' },
      layers: [
        { kind: 'rule', y: 0, colour: 'faint' },
        { ...points, x: own, y: own.map((value, row) => y[row] - value) },
      ],
    },
  };
  const course = courseOf(problem);
  if (!course) {
    const layers: Layer[] = [{ ...points, x: own, y: [...y] }];
    const axes = { x: { title: `Fitted ${response}` }, y: { title: response } };
    return [
      { tab: 'Fit', title: 'Observed against fitted', content: { kind: 'chart', ...axes, layers } },
      residuals,
    ];
  }

  const { name, values } = course;
  const { x, grid } = gridAlong(frame, name, values);
  const curve = population(x, grid);
  const paths = groups
    .slice(0, MOST_LINES)
    .map(({ rows }) => rows.toSorted((a, b) => values[a] - values[b]));
  const along = (column: ArrayLike<number>) =>
    paths.flatMap((rows) => [...rows.map((row) => column[row]), Number.NaN]);
  const others = variables.filter((other) => other !== name);
  const caption = [
    others.length > 0 && `The population’s curve is at typical values of ${listOf(others)}.`,
    groups.length > MOST_LINES && `Lines are drawn for the first ${MOST_LINES} groups.`,
  ];
  const chart = (title: string, heights: ArrayLike<number>, more: Layer[]): Section => ({
    tab: 'Fit',
    title,
    caption: caption.filter(Boolean).join(' ') || undefined,
    content: {
      kind: 'chart',
      x: { title: name },
      y: { title: response },
      layers: [
        {
          kind: 'line',
          name: `Each ${unit}`,
          colour: 'faint',
          thin: true,
          x: along(values),
          y: along(heights),
        },
        ...more,
        ...curve,
      ],
    },
  });
  return [
    chart('Observed courses', y, [{ ...points, x: [...values], y: [...y] }]),
    chart('Fitted courses', own, []),
    residuals,
  ];
}

/** `effects` has a vector for each group. Further columns have a value for each. */
export function groupTable(
  { groups, unit, effectNames, frame }: GroupedProblem,
  effects: Vector[],
  further: { name: string; meaning: string; values: Vector }[],
): Section {
  return {
    tab: 'Groups',
    title: 'Each group',
    caption: 'Its expected effects, given its rows. They add to the coefficients of the curve.',
    content: {
      kind: 'table',
      columns: [
        { name: unit },
        { name: 'Rows', decimals: 0 },
        ...effectNames.map((name) => ({ name })),
        ...further.map(({ name, meaning }) => ({ name, meaning })),
      ],
      rows: groups.map(({ name, rows }, i) => ({
        cells: [name, rows.length, ...effects[i], ...further.map(({ values }) => values[i])],
        source: frame.source[rows[0]],
      })),
    },
  };
}

export const WEIGHT = {
  name: 'Weight',
  meaning: 'How much the group counts. An outlying group has a small weight.',
};

export function weightSection({ groups, unit, frame }: GroupedProblem, weights: Vector): Section {
  return {
    tab: 'Groups',
    title: 'Weights',
    caption: WEIGHT.meaning,
    content: {
      kind: 'chart',
      x: { title: `Place of the ${unit} in the file` },
      y: { title: WEIGHT.name },
      layers: [
        { kind: 'rule', y: 1, colour: 'faint' },
        {
          kind: 'points',
          x: groups.map((_, i) => i + 1),
          y: weights,
          labels: groups.map(({ name }) => `${unit} ${name}`),
          source: groups.map(({ rows }) => frame.source[rows[0]]),
        },
      ],
    },
  };
}

/** For export: each row's curves, and its group's effects and weight. */
export function groupColumns(
  { groups, y, effectNames, frame }: GroupedProblem,
  fitted: { population: ArrayLike<number>; own: Vector; effects: Vector[]; weights: Vector },
) {
  const { population, own, effects, weights } = fitted;
  const groupOf = own.map(() => 0);
  for (const [i, { rows }] of groups.entries()) for (const row of rows) groupOf[row] = i;
  const columns = [
    { name: 'response', values: [...y] },
    { name: 'fitted', values: Array.from(population) },
    { name: 'fitted_in_group', values: own },
    ...effectNames.map((name, j) => ({
      name: `effect_${name}`,
      values: groupOf.map((i) => effects[i][j]),
    })),
    { name: 'group_weight', values: groupOf.map((i) => weights[i]) },
  ];
  return { source: frame.source, columns };
}
