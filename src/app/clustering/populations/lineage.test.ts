import { expect, test } from 'vitest';
import { type Cut, Lineage } from './lineage.ts';

function partition(...labels: number[]) {
  const sizes = [...new Set(labels)].map((_, k) => labels.filter((own) => own === k + 1).length);
  return { cluster: Uint16Array.from(labels), sizes };
}

const three: Cut = {
  ...partition(1, 1, 1, 1, 2, 2, 2, 3, 3),
  looks: [
    { colour: 1, name: '' },
    { colour: 2, name: 'B' },
    { colour: 3, name: 'NK' },
  ],
};

test('looks follow the rows, whatever the numbers, and a new part takes a new colour', () => {
  const looks = new Lineage().follow(three, partition(2, 2, 2, 4, 1, 1, 1, 3, 3));
  expect(looks).toEqual([three.looks[1], three.looks[0], three.looks[2], { colour: 4, name: '' }]);
});

test('names that a coarse cut hides come back, at a cut that was never seen', () => {
  const lineage = new Lineage();
  const whole = partition(1, 1, 1, 1, 1, 1, 1, 1, 1);
  expect(lineage.follow(three, whole)).toEqual([three.looks[0]]);
  const renamed = { colour: 1, name: 'T' };
  const looks = lineage.follow(
    { ...whole, looks: [renamed] },
    partition(1, 1, 1, 1, 2, 2, 4, 3, 3),
  );
  expect(looks).toEqual([renamed, three.looks[1], three.looks[2], { colour: 4, name: '' }]);
});
