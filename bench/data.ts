/** The benchmark's data: skewed, heavy-tailed, partly overlapping clusters of uneven size, shuffled. */
import type { Dataset } from '../src/data/table.ts';
import type { MixtureModel } from '../src/mixture/model/parameters.ts';
import { cholesky, diagonalMatrix, plusOuter } from '../src/numerics/matrix.ts';
import { createRandom, drawIndex } from '../src/numerics/random.ts';
import { sum, tabulate } from '../src/numerics/vector.ts';

export interface Shape {
  rows: number;
  columns: number;
  components: number;
}

export const USUAL: Shape = { rows: 200_000, columns: 8, components: 10 };

/** Centres are about eight standard deviations apart on average, whatever the number of columns. */
function trueModel({ columns, components }: Shape): MixtureModel {
  const random = createRandom(2024, columns, components);
  const vector = (size: number): number[] => tabulate(columns, () => size * random.normal());
  const sizes = tabulate(components, () => 0.2 + random.uniform());
  return {
    family: 'skew-t',
    structure: 'VVV',
    columns: tabulate(columns, (j) => `x${j + 1}`),
    components: sizes.map((size) => ({
      weight: size / sum(sizes),
      location: vector(6 / Math.sqrt(columns)),
      scale: [1, 2].reduce(
        (scale) => plusOuter(scale, 1, vector(1.2 / Math.sqrt(columns))),
        diagonalMatrix(tabulate(columns, () => 0.3 + 0.7 * random.uniform())),
      ),
      skewness: vector(2.5 / Math.sqrt(columns)),
      nu: 4 + 8 * random.uniform(),
    })),
  };
}

/** Draws straight into columns, since ten million rows as small arrays would take minutes. */
export function simulate(shape: Shape): Dataset {
  const model = trueModel(shape);
  const random = createRandom(1);
  const weights = model.components.map(({ weight }) => weight);
  const lowers = model.components.map(({ scale }) => cholesky(scale) ?? []);
  const columns = model.columns.map(() => new Float64Array(shape.rows));
  const noise = new Float64Array(shape.columns);
  for (let row = 0; row < shape.rows; row++) {
    const g = drawIndex(weights, random);
    const { location, skewness = [], nu = 1 } = model.components[g];
    const spread = Math.sqrt(nu / 2 / random.gamma(nu / 2));
    const shift = Math.abs(random.normal());
    for (let j = 0; j < shape.columns; j++) {
      noise[j] = random.normal();
      let offset = shift * skewness[j];
      for (let k = 0; k <= j; k++) offset += lowers[g][j][k] * noise[k];
      columns[j][row] = location[j] + spread * offset;
    }
  }
  return { names: model.columns, columns };
}
