/** The explorer's groups: what its sliders hold, and the mixture that they stand for. */
import { namedTail } from '../../families/family.ts';
import { type FamilyId, familyOf } from '../../families/registry.ts';
import type { Component, MixtureModel } from '../../mixture/model/parameters.ts';
import { rescaled, scaled } from '../../numerics/matrix.ts';
import { sum, times } from '../../numerics/vector.ts';
import { boardModel } from './scenes.ts';

export const MOST_GROUPS = 4;

/** Links hold these fields, within these limits. */
export const SLIDERS = {
  x: { name: 'Location μ, across', min: 1, max: 11 },
  y: { name: 'Location μ, up', min: 1, max: 7 },
  width: { name: 'Scale, across', min: 0.1, max: 2 },
  height: { name: 'Scale, up', min: 0.1, max: 2 },
  correlation: { name: 'Correlation', min: -0.95, max: 0.95 },
  skewX: { name: 'Skewness δ, across', min: -3, max: 3 },
  skewY: { name: 'Skewness δ, up', min: -3, max: 3 },
  tails: { name: 'Tails', min: 0, max: 1 },
  size: { name: 'Relative size', min: 0.1, max: 1 },
};

export type Group = Record<keyof typeof SLIDERS, number>;

export const FIRST_GROUPS: Group[] = [
  {
    x: 4,
    y: 3,
    width: 0.5,
    height: 0.6,
    correlation: 0,
    skewX: 1.8,
    skewY: 0.7,
    tails: 0.55,
    size: 1,
  },
  {
    x: 2.5,
    y: 6,
    width: 0.5,
    height: 0.4,
    correlation: 0.3,
    skewX: 0.6,
    skewY: 0,
    tails: 0.4,
    size: 0.5,
  },
  {
    x: 10,
    y: 6.5,
    width: 0.4,
    height: 0.3,
    correlation: 0,
    skewX: -0.8,
    skewY: -0.8,
    tails: 0.4,
    size: 0.5,
  },
  {
    x: 9.5,
    y: 1.5,
    width: 0.6,
    height: 0.3,
    correlation: -0.4,
    skewX: 0,
    skewY: 0.5,
    tails: 0.4,
    size: 0.3,
  },
];

/** The family's last tail parameter runs from its lightest to a heavy value, in logs; any other stays put. */
function tailFor(id: FamilyId, heaviness: number): number[] {
  const parameters = familyOf(id).tail?.parameters ?? [];
  return parameters.map(({ highest, lowest, starts }, i) => {
    const heaviest = Math.max(2 * lowest, highest / 200);
    return i < parameters.length - 1
      ? starts[0]
      : highest * (heaviest / highest) ** (heaviness ** 0.6);
  });
}

/** The latent scale is divided out, so that a group keeps its size from one family to the next. */
function componentOf(id: FamilyId, group: Group, weight: number): Component {
  const family = familyOf(id);
  const { x, y, width, height, correlation } = group;
  const scale = rescaled(
    [
      [1, correlation],
      [correlation, 1],
    ],
    [width, height],
  );
  if (family.onLogScale)
    return { weight, location: [x, y].map(Math.log), scale: rescaled(scale, [2 / x, 2 / y]) };

  const { spread } = family.moments(tailFor(id, 0), 2);
  const component = {
    weight,
    location: [x, y],
    scale: scaled(scale, 1 / spread),
    ...namedTail(family, tailFor(id, group.tails)),
  };
  return family.skewed
    ? { ...component, skewness: times([group.skewX, group.skewY], 1 / spread) }
    : component;
}

export function mixtureOf(family: FamilyId, groups: Group[]): MixtureModel {
  const total = sum(groups.map(({ size }) => size));
  return boardModel(
    family,
    groups.map((group) => componentOf(family, group, group.size / total)),
  );
}
