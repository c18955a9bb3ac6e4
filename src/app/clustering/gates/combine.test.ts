import { expect, test } from 'vitest';
import { combination, recombination, termsOf } from './combine.ts';

const GATES = [
  { id: 1, name: 'Cells' },
  { id: 2, name: 'CD4', parent: 1 },
  { id: 3, name: 'CD8', parent: 1 },
  { id: 4, name: 'Beads' },
];

test('a lone operand is edited as it was chosen', () => {
  for (const complement of [true, false]) {
    const operands = [{ gate: 2, complement }];
    expect(termsOf(combination(GATES, 'or', operands, 5)).operands).toEqual(operands);
  }
});

test('a name and a place follow new operands, unless they were given', () => {
  const made = combination(GATES, 'and', [{ gate: 2 }, { gate: 3 }], 5);
  const edited = (gate) => recombination(GATES, gate, 'or', [{ gate: 2 }, { gate: 4 }]);
  expect(made).toMatchObject({ name: 'CD4 and CD8', parent: 1 });
  expect(edited(made)).toMatchObject({ id: 5, name: 'CD4 or Beads', parent: undefined });
  const given = { name: 'Both', parent: 3 };
  expect(edited({ ...made, ...given })).toMatchObject({ ...given, operator: 'or' });
});
