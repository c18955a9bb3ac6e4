/** The data of the lessons. Each is drawn from a seed, on a board of 12 by 8 units. */
import { bestPairingTotal } from '../../data/labels/pairing.ts';
import type { FamilyId } from '../../families/registry.ts';
import { drawComponent } from '../../mixture/model/moments.ts';
import type { Component, MixtureModel } from '../../mixture/model/parameters.ts';
import { createRandom, drawIndex } from '../../numerics/random.ts';
import { indexOfMax, tabulate, type Vector } from '../../numerics/vector.ts';

export type Point = [number, number];

export const BOARD = { width: 12, height: 8 };

export function isOnBoard([x, y]: Point): boolean {
  return x > 0 && x < BOARD.width && y > 0 && y < BOARD.height;
}

export function boardModel(family: FamilyId, components: Component[]): MixtureModel {
  return { family, structure: 'VVV', columns: ['x', 'y'], components };
}

export function drawPoints(
  model: MixtureModel,
  count: number,
  seed: number,
): { point: Point; group: number }[] {
  const random = createRandom(seed);
  const weights = model.components.map(({ weight }) => weight);
  return tabulate(count, () => {
    const group = drawIndex(weights, random);
    return { point: drawComponent(model, group, random) as Point, group };
  });
}

function blob(
  weight: number,
  location: Point,
  [xWidth, yWidth]: Point,
  correlation = 0,
): Component {
  const covariance = correlation * xWidth * yWidth;
  return {
    weight,
    location,
    scale: [
      [xWidth ** 2, covariance],
      [covariance, yWidth ** 2],
    ],
  };
}

const SCENES = {
  three: {
    name: 'Three groups',
    model: boardModel('normal', [
      blob(4, [3, 2.8], [0.9, 0.6], 0.5),
      blob(3, [6, 5.6], [0.7, 0.7]),
      blob(3, [8.8, 3], [0.6, 1], -0.4),
    ]),
  },
  pairs: {
    name: 'Two pairs',
    model: boardModel('normal', [
      blob(1, [2.5, 2.3], [0.5, 0.5]),
      blob(1, [2.5, 5.7], [0.5, 0.5]),
      blob(1, [9.5, 2.3], [0.5, 0.5]),
      blob(1, [9.5, 5.7], [0.5, 0.5]),
    ]),
  },
  skewed: {
    name: 'A skewed group',
    model: boardModel('skew-t', [
      { ...blob(4, [1.5, 1.8], [0.2, 0.45]), skewness: [2.3, 0.7], nu: 12 },
      { ...blob(1, [3, 6.2], [0.55, 0.45]), skewness: [0, 0], nu: 200 },
    ]),
  },
  outliers: {
    name: 'Outliers',
    model: boardModel('normal', [
      blob(9, [4.9, 4], [0.45, 0.45]),
      blob(9, [7.1, 4], [0.45, 0.45]),
      blob(3.5, [6, 4], [4, 2.5]),
    ]),
  },
  uneven: {
    name: 'One large, two small',
    model: boardModel('skew-t', [
      { ...blob(14, [1.5, 2], [0.1, 0.3]), skewness: [2.7, 0], nu: 30 },
      { ...blob(1, [5, 6.2], [0.4, 0.4]), skewness: [0, 0], nu: 200 },
      { ...blob(1, [7.2, 6.2], [0.4, 0.4]), skewness: [0, 0], nu: 200 },
    ]),
  },
  blank: { name: 'A blank board', model: undefined },
};

export type SceneId = keyof typeof SCENES;

export const SCENE_IDS = Object.keys(SCENES) as SceneId[];

export function sceneName(id: SceneId): string {
  return SCENES[id].name;
}

const POINTS = 450;

function drawScene(id: SceneId, seed: number) {
  const { model } = SCENES[id];
  return model ? drawPoints(model, POINTS, seed).filter(({ point }) => isOnBoard(point)) : [];
}

export function scenePoints(id: SceneId, seed: number): Point[] {
  return drawScene(id, seed).map(({ point }) => point);
}

/** The scene's points that are left over when its true groups are paired with the components at their best. */
export function misplacedPoints(id: SceneId, seed: number, responsibilities: Vector[]): number {
  const drawn = drawScene(id, seed);
  const counts = (SCENES[id].model?.components ?? []).map(() => responsibilities[0].map(() => 0));
  for (const [row, { group }] of drawn.entries())
    counts[group][indexOfMax(responsibilities[row])]++;
  return drawn.length - bestPairingTotal(counts);
}
