// Step 1 of a pass: w = L⁻¹(y − μ) with LL' = Ω, the distance d = w'w, and the projection A = λ'w.

import { bandCount, DISTANCE, PAIR, PROJECTION, STRIP } from './layout';
import { load, mulAdd, splat, store } from './vector';

function coefficient(address: usize): v128 {
  return v128.load64_splat(address);
}

/**
 * Four rows of data meet four rows of L⁻¹ at a time, so eight sums stay in registers.
 * `coefficients` is in reading order. For each band: the four entries of −L⁻¹μ, the band's rows of
 * L⁻¹ column by column down to the diagonal, and the four entries of λ.
 */
export function whiten(
  block: usize,
  columns: i32,
  coefficients: usize,
  skewed: bool,
  sheet: usize,
): void {
  const bands = bandCount(columns);
  for (let row: usize = 0; row < STRIP; row += 2 * PAIR) {
    let distanceTop = splat(0);
    let distanceEnd = splat(0);
    let projectionTop = splat(0);
    let projectionEnd = splat(0);
    let at = coefficients;

    for (let band = 0; band < bands; band++) {
      let top0 = coefficient(at);
      let top1 = coefficient(at + 8);
      let top2 = coefficient(at + 16);
      let top3 = coefficient(at + 24);
      let end0 = top0;
      let end1 = top1;
      let end2 = top2;
      let end3 = top3;
      at += 32;

      // The columns left of the diagonal, and the band's first, reach all four sums.
      let column = block + row;
      const stop = at + 32 * <usize>(4 * band + 1);
      do {
        const top = load(column);
        const end = load(column + PAIR);
        let c = coefficient(at);
        top0 = mulAdd(c, top, top0);
        end0 = mulAdd(c, end, end0);
        c = coefficient(at + 8);
        top1 = mulAdd(c, top, top1);
        end1 = mulAdd(c, end, end1);
        c = coefficient(at + 16);
        top2 = mulAdd(c, top, top2);
        end2 = mulAdd(c, end, end2);
        c = coefficient(at + 24);
        top3 = mulAdd(c, top, top3);
        end3 = mulAdd(c, end, end3);
        column += STRIP;
        at += 32;
      } while (at < stop);

      // The rest of the triangle: three sums, then two, then one.
      let top = load(column);
      let end = load(column + PAIR);
      let c = coefficient(at);
      top1 = mulAdd(c, top, top1);
      end1 = mulAdd(c, end, end1);
      c = coefficient(at + 8);
      top2 = mulAdd(c, top, top2);
      end2 = mulAdd(c, end, end2);
      c = coefficient(at + 16);
      top3 = mulAdd(c, top, top3);
      end3 = mulAdd(c, end, end3);
      top = load(column + STRIP);
      end = load(column + STRIP + PAIR);
      c = coefficient(at + 24);
      top2 = mulAdd(c, top, top2);
      end2 = mulAdd(c, end, end2);
      c = coefficient(at + 32);
      top3 = mulAdd(c, top, top3);
      end3 = mulAdd(c, end, end3);
      c = coefficient(at + 40);
      top3 = mulAdd(c, load(column + 2 * STRIP), top3);
      end3 = mulAdd(c, load(column + 2 * STRIP + PAIR), end3);
      at += 48;

      distanceTop = plusSquares(distanceTop, top0, top1, top2, top3);
      distanceEnd = plusSquares(distanceEnd, end0, end1, end2, end3);
      if (skewed) {
        projectionTop = plusProducts(projectionTop, at, top0, top1, top2, top3);
        projectionEnd = plusProducts(projectionEnd, at, end0, end1, end2, end3);
      }
      at += 32;
    }

    store(sheet + DISTANCE + row, distanceTop);
    store(sheet + DISTANCE + row + PAIR, distanceEnd);
    store(sheet + PROJECTION + row, projectionTop);
    store(sheet + PROJECTION + row + PAIR, projectionEnd);
  }
}

function plusSquares(total: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return mulAdd(d, d, mulAdd(c, c, mulAdd(b, b, mulAdd(a, a, total))));
}

function plusProducts(total: v128, at: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const half = mulAdd(coefficient(at + 8), b, mulAdd(coefficient(at), a, total));
  return mulAdd(coefficient(at + 24), d, mulAdd(coefficient(at + 16), c, half));
}
