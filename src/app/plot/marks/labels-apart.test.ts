import { expect, test } from 'vitest';
import { createRandom } from '../../../numerics/random.ts';
import { MOVABLE, withLabelsApart } from './labels-apart.ts';

const [WIDTH, HEIGHT] = [600, 400];
const frame = {
  width: WIDTH,
  height: HEIGHT,
  margin: { l: 0, r: 0, t: 0, b: 0 },
  xaxis: { range: [0, WIDTH] },
  yaxis: { range: [0, HEIGHT] },
};

test('labels of any width, crowded into a corner, end apart and within the axes', () => {
  for (let run = 0; run < 20; run++) {
    const { uniform } = createRandom(5, run);
    const labels = Array.from({ length: 20 }, () => ({
      ...MOVABLE,
      x: 150 * uniform(),
      y: 100 * uniform(),
      width: 15 + 100 * uniform(),
      height: 15,
    }));
    const { annotations = [] } = withLabelsApart({ ...frame, annotations: labels });
    const boxes = labels.map(({ x, y, width }, i) => ({
      left: x + Number(annotations[i].ax) - width / 2,
      top: HEIGHT - y + Number(annotations[i].ay) - 7.5,
      width,
    }));
    for (const [i, { left, top, width }] of boxes.entries()) {
      expect(Math.min(left, top, WIDTH - left - width, HEIGHT - top - 15)).toBeGreaterThan(0);
      const covered = boxes
        .slice(0, i)
        .filter((other) => Math.abs(other.top - top) < 15)
        .filter((other) => other.left < left + width && left < other.left + other.width);
      expect(covered).toEqual([]);
    }
  }
});

test('a label with room stays on its point, and other annotations are left alone', () => {
  const title = { x: 300, y: 200, text: 'Title' };
  const { annotations } = withLabelsApart({
    ...frame,
    annotations: [title, { ...title, ...MOVABLE }],
  });
  expect(annotations).toEqual([title, expect.objectContaining({ showarrow: false, ax: 0, ay: 0 })]);
});
