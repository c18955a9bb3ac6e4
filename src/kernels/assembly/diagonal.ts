// EM for many normal components that share a diagonal covariance, in single
// precision. It only finds groups, so nothing that is reported depends on its digits. ../diagonal-kernel.ts is its host.
//
// A row's values lie together, padded with zeros to a multiple of 4. Components come in panels of
// 16: their 16 log-weights, then for each column their 16 means times its slope a = 1/√(2σ²). So
// log-density = log-weight − Σ(a·y − a·μ)², less a constant.

const PANEL: i32 = 16;
const PANEL_BYTES: usize = 64;
/** A component whose density is below e⁻⁷ of the row's highest takes no share of it. */
const NEGLIGIBLE: f32 = 7;
const MOST_COMPONENTS: i32 = 256;

const DENSITIES = memory.data(4 * MOST_COMPONENTS, 16);
const ACTIVE = memory.data(4 * MOST_COMPONENTS, 16);
const SHARES = memory.data(4 * MOST_COMPONENTS, 16);

function lessSquare(total: v128, y: v128, at: usize): v128 {
  const score = f32x4.sub(y, v128.load(at));
  return f32x4.sub(total, f32x4.mul(score, score));
}

/** Fills DENSITIES for one row, and gives the highest. */
function weighRow(row: usize, columns: i32, slopes: usize, parameters: usize, panels: i32): f32 {
  let highest = f32x4.splat(-Infinity);
  let at = parameters;
  for (let panel = 0; panel < panels; panel++) {
    let a = v128.load(at);
    let b = v128.load(at + 16);
    let c = v128.load(at + 32);
    let d = v128.load(at + 48);
    at += PANEL_BYTES;
    for (let j = 0; j < columns; j++, at += PANEL_BYTES) {
      const y = f32x4.mul(v128.load32_splat(row + 4 * j), v128.load32_splat(slopes + 4 * j));
      a = lessSquare(a, y, at);
      b = lessSquare(b, y, at + 16);
      c = lessSquare(c, y, at + 32);
      d = lessSquare(d, y, at + 48);
    }
    const out = DENSITIES + PANEL_BYTES * panel;
    v128.store(out, a);
    v128.store(out + 16, b);
    v128.store(out + 32, c);
    v128.store(out + 48, d);
    highest = f32x4.pmax(highest, f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d)));
  }
  highest = f32x4.pmax(highest, f32x4.shuffle(highest, highest, 2, 3, 0, 1));
  return max(f32x4.extract_lane(highest, 0), f32x4.extract_lane(highest, 1));
}

/** Lists in ACTIVE the components whose density is at least `least`, and gives their number. */
function listAbove(least: f32, panels: i32): i32 {
  const limit = f32x4.splat(least);
  let count = 0;
  for (let g = 0; g < PANEL * panels; g += 4) {
    let above = i32x4.bitmask(f32x4.ge(v128.load(DENSITIES + 4 * g), limit));
    for (; above !== 0; above &= above - 1) i32.store(ACTIVE + 4 * count++, g + ctz(above));
  }
  return count;
}

/** eˣ for −7 ≤ x ≤ 0, as the 16th power of a short series. It is good to 0.3% of itself. */
function roughExp(x: f32): f32 {
  const r = x / 16;
  let power = <f32>1 + r * (<f32>1 + r * (<f32>0.5 + r * (<f32>(1.0 / 6) + r * <f32>(1.0 / 24))));
  power *= power;
  power *= power;
  power *= power;
  return power * power;
}

/** A component's sums are Σz, padded to 4 numbers, then Σz·y and Σz·y². */
function addRow(sums: usize, row: usize, rowBytes: usize, share: f32): void {
  f32.store(sums, f32.load(sums) + share);
  const z = f32x4.splat(share);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const y = v128.load(row + at);
    const zy = f32x4.mul(z, y);
    const first = sums + 16 + at;
    const second = first + rowBytes;
    v128.store(first, f32x4.add(v128.load(first), zy));
    v128.store(second, f32x4.add(v128.load(second), f32x4.mul(zy, y)));
  }
}

/**
 * Adds the rows to `sums`, and writes each row's likeliest component and its log-density there.
 * Unless `isSoft`, a row goes wholly to that component. Σ z_g·z_h is added to `overlaps`.
 */
export function diagonalPass(
  rows: usize,
  count: i32,
  columns: i32,
  slopes: usize,
  parameters: usize,
  panels: i32,
  isSoft: bool,
  sums: usize,
  overlaps: usize,
  labels: usize,
  logDensities: usize,
): void {
  const rowBytes: usize = 16 * ((columns + 3) >> 2);
  for (let i = 0; i < count; i++) {
    const row = rows + rowBytes * i;
    const highest = weighRow(row, columns, slopes, parameters, panels);
    const active = listAbove(isSoft ? highest - NEGLIGIBLE : highest, panels);
    f32.store(logDensities + 4 * i, highest);

    let total: f32 = 0;
    for (let k = 0; k < active; k++) {
      const g = i32.load(ACTIVE + 4 * k);
      const gap = f32.load(DENSITIES + 4 * g) - highest;
      if (gap === 0) i32.store8(labels + i, g);
      const share = roughExp(gap);
      f32.store(SHARES + 4 * k, share);
      total += share;
    }
    for (let k = 0; k < active; k++) {
      const g = i32.load(ACTIVE + 4 * k);
      const share = f32.load(SHARES + 4 * k) / total;
      addRow(sums + (16 + 2 * rowBytes) * g, row, rowBytes, share);
      for (let l = 0; l < active; l++) {
        const at = overlaps + 4 * (g * PANEL * panels + i32.load(ACTIVE + 4 * l));
        f32.store(at, f32.load(at) + (share * f32.load(SHARES + 4 * l)) / total);
      }
    }
  }
}
