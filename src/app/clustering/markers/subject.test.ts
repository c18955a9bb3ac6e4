import { expect, test } from 'vitest';
import { PLAIN_PREPARATION } from '../../../cytometry/preparation/preparation.ts';
import { changeSettings } from '../state/settings.ts';
import { markerColumns } from './subject.ts';

test('a column that was not clustered keeps its scale, unless that would lose a value', () => {
  const values = Float64Array.of(0, 50);
  const columns = ['CD3', 'Ki67', 'Time'].map((name) => ({ name, kind: 'number', values }));
  const transforms = [
    { column: 'Ki67', kind: 'arcsinh', cofactor: 5 },
    { column: 'Time', kind: 'log' },
  ];
  changeSettings({ preparation: { ...PLAIN_PREPARATION, transforms } });
  const axes = [{ title: 'CD3', transform: { kind: 'none' } }];
  const dataset = { names: ['CD3'], axes, columns: [values] };
  const [, ki67, time] = markerColumns({ dataset, prepared: { table: { columns } } }, true);
  expect(ki67.measurements.original).toBe(values);
  expect(ki67.measurements.transformed[1]).toBeCloseTo(Math.log(10 + Math.sqrt(101)), 12);
  expect(time.measurements.transformed).toBe(values);
});
