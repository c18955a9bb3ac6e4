/**
 * The series behind the kernel's tables of log F_k(t) and its slope in t (assembly/student.ts).
 *
 * Each doubling of 1 + |t| is cut into eight pieces, and each doubling of k is an octave. On a piece
 * and an octave both functions are polynomials of degree 7 in t and degree 11 in log k, good to
 * about 10⁻¹¹. A series is computed when first asked for, and serves every later fit.
 */

import { exp, pow } from '../numerics/elementary.ts';
import { chebyshevRule } from '../numerics/interpolation/chebyshev.ts';
import { transposed } from '../numerics/matrix.ts';
import {
  inverseMills,
  logNormalCdf,
  logStudentDensity,
  studentCdfAt,
} from '../numerics/special.ts';
import type { Vector } from '../numerics/vector.ts';

const SIDE_PIECES = 256;
const NORMAL_OCTAVE = 16;
const inArgument = chebyshevRule(8);
const inDegrees = chebyshevRule(12);
const known = new Map<number, Vector>();

/** The nodes of a piece. Pieces are numbered from the most negative, and each runs away from 0. */
function argumentsOf(piece: number): Vector {
  const sign = piece < SIDE_PIECES ? -1 : 1;
  const outward = sign < 0 ? SIDE_PIECES - 1 - piece : piece - SIDE_PIECES;
  return inArgument.nodes.map(
    (x) => sign * (pow(2, outward >> 3) * (1 + ((outward & 7) + (x + 1) / 2) / 8) - 1),
  );
}

/** The two polynomials' coefficients, interleaved. */
function polynomials(logCdf: Vector, slope: Vector): Vector {
  return transposed([inArgument.powers(logCdf), inArgument.powers(slope)]).flat();
}

function computeSeries(octave: number, piece: number): Vector {
  const ts = argumentsOf(piece);
  if (octave === NORMAL_OCTAVE) return polynomials(ts.map(logNormalCdf), ts.map(inverseMills));

  const atEachDegrees = inDegrees.nodes.map((x) => {
    const k = pow(2, octave + (x + 1) / 2);
    const logCdf = ts.map(studentCdfAt(k));
    const slope = ts.map((t, i) => exp(logStudentDensity(t, k) - logCdf[i]));
    return polynomials(logCdf, slope);
  });
  return transposed(transposed(atEachDegrees).map(inDegrees.series)).flat();
}

/** Term after term of the series in log k; the normal's has only the first. */
export function studentSeries(octave: number, piece: number): Vector {
  const key = octave * 2 * SIDE_PIECES + piece;
  const series = known.get(key) ?? computeSeries(octave, piece);
  known.set(key, series);
  return series;
}
