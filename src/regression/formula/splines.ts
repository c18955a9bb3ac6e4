/** B-splines by de Boor's recurrence, and natural cubic splines in the basis that R's `ns` has. */
import { clamp, dot, plus, tabulate, times, type Vector, zeros } from '../../numerics/vector.ts';

/** `knots` begin and end with the boundary. Beyond it, the end pieces go on. */
export function bSplines(knots: Vector, degree: number): (x: number, order?: number) => Vector {
  const repeated = (knot: number) => zeros(degree).fill(knot);
  const t = [...repeated(knots[0]), ...knots, ...repeated(knots[knots.length - 1])];
  const share = (top: number, width: number) => (width > 0 ? top / width : 0);
  return (x, order = 0) => {
    const piece = clamp(
      t.findLastIndex((knot) => knot <= x),
      degree,
      t.length - degree - 2,
    );
    let values = zeros(t.length - 1).with(piece, 1);
    for (let d = 1; d <= degree; d++) {
      const lower = values;
      const isDerived = d > degree - order;
      values = tabulate(
        lower.length - 1,
        (i) =>
          share(isDerived ? d : x - t[i], t[i + d] - t[i]) * lower[i] +
          share(isDerived ? -d : t[i + d + 1] - x, t[i + d + 1] - t[i + 1]) * lower[i + 1],
      );
    }
    return values;
  };
}

/** Householder's reflection, which clears this vector after its first entry. */
function reflection(vector: Vector): (other: Vector) => Vector {
  const unit = times(vector, (vector[0] < 0 ? -1 : 1) / Math.hypot(...vector));
  const axis = unit.with(0, unit[0] + 1);
  return (other) => plus(other, axis, -dot(axis, other) / axis[0]);
}

/** The cubic B-splines from `first` on, turned so that two of them hold all curvature at the boundary, and without those. */
export function naturalSplines(knots: Vector, first: number): (x: number) => Vector {
  const cubic = bSplines(knots, 3);
  const at = (x: number, order: number) => cubic(x, order).slice(first);
  const [low, high] = [knots[0], knots[knots.length - 1]];
  const left = reflection(at(low, 2));
  const right = reflection(left(at(high, 2)).slice(1));
  return (x) => {
    const inside = clamp(x, low, high);
    return right(left(plus(at(inside, 0), at(inside, 1), x - inside)).slice(1)).slice(1);
  };
}
