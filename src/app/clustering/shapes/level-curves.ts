export type Point = [number, number];

/** A function on a square grid, whose coordinates count nodes and may be fractional. */
export interface Field {
  size: number;
  /** `values[i * size + j]` is `at(i, j)`. */
  values: Float64Array;
  at: (i: number, j: number) => number;
}

const BISECTIONS = 7;

/**
 * The closed curves on which a field equals `level`, by marching squares. Crossings are found on
 * the function itself, because interpolation fails at the cliff of a strongly skewed density.
 */
export function levelCurves(field: Field, level: number): Point[][] {
  const { size, values } = field;
  // The rim counts as outside, so that every curve closes.
  const inside = ([i, j]: Point) =>
    Math.min(i, j) > 0 && Math.max(i, j) < size - 1 && values[i * size + j] >= level;
  // An edge is named by its midpoint, which is the same from the cells on both its sides.
  const edgeName = (a: Point, b: Point) => (a[0] + b[0]) * 2 * size + a[1] + b[1];

  // Walk around each cell, and join each edge that leaves the region to the next that enters it.
  const steps = new Map<number, { point: Point; next: number }>();
  for (let i = 0; i < size - 1; i++) {
    for (let j = 0; j < size - 1; j++) {
      const corner = (turn: number): Point => [i + (((turn + 1) >> 1) & 1), j + ((turn >> 1) & 1)];
      for (let leaving = 0; leaving < 4; leaving++) {
        if (!inside(corner(leaving)) || inside(corner(leaving + 1))) continue;
        let entering = leaving + 1;
        while (!inside(corner(entering + 1))) entering++;
        steps.set(edgeName(corner(leaving), corner(leaving + 1)), {
          point: crossing(field, level, corner(leaving), corner(leaving + 1)),
          next: edgeName(corner(entering), corner(entering + 1)),
        });
      }
    }
  }

  const curves: Point[][] = [];
  for (const first of steps.keys()) {
    const curve: Point[] = [];
    let edge = first;
    for (let step = steps.get(edge); step; step = steps.get(edge)) {
      curve.push(step.point);
      steps.delete(edge);
      edge = step.next;
    }
    curves.push([...curve, curve[0]]);
  }
  return curves;
}

function crossing({ at }: Field, level: number, inner: Point, outer: Point): Point {
  const along = (share: number): Point => [
    inner[0] + share * (outer[0] - inner[0]),
    inner[1] + share * (outer[1] - inner[1]),
  ];
  let share = 0.5;
  for (let step = 2; step < BISECTIONS + 2; step++) {
    share += (at(...along(share)) >= level ? 1 : -1) / 2 ** step;
  }
  return along(share);
}
