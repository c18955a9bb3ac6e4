import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readTable } from '../../../data/read/read-table.ts';
import { regress } from '../../../regression/registry.ts';
import { projectIn } from '../../../testing/projects.ts';
import { writeProjectFile } from '../../saving/project-file.ts';
import { FORMAT, projectOf } from './project.ts';

const fixture = readFileSync('src/testing/fixtures/model-project-v1.skewmix', 'utf8');
const read = (text) => projectIn(new Blob([text]), FORMAT.parse);
const write = (project, data) => writeProjectFile('regression', { project, files: [data] });

test('opens the project of version 1', async () => {
  const { workspace, project, data } = await read(fixture);
  expect(workspace).toBe('regression');
  expect(project).toMatchObject({
    name: 'line.csv',
    settings: { formula: 'y ~ x + twice' },
  });
  // By hand: the slope is Sxy / Sxx = 8 / 10, and `twice` is aliased.
  const { estimates } = project.result.report;
  expect(estimates.find(({ name }) => name === 'x').value).toBeCloseTo(0.8, 6);
  expect(estimates.find(({ name }) => name === 'twice').value).toBeNaN();
  expect((await readTable(data, project.name)).rows).toBe(5);
});

test('a fresh result comes back whole, with its NaN and infinities', async () => {
  const { project, data } = await read(fixture);
  const specification = project.settings;
  const fitted = regress({ table: await readTable(data, project.name), specification });
  const result = { specification, report: { ...fitted, aic: -Infinity } };
  const saved = projectOf(project, { fields: specification, result });
  expect((await read(await write(saved, data))).project).toEqual(saved);
});

test.each([{ version: 2 }, { report: { title: 3 } }])(
  'a result with %j is dropped, and the rest opens',
  async (change) => {
    const { project, data } = await read(fixture);
    const file = await write({ ...project, result: { ...project.result, ...change } }, data);
    expect((await read(file)).project).toEqual({ ...project, result: undefined });
  },
);

test('refuses a file that is newer, cut short, or of another kind', async () => {
  await expect(read(fixture.replace('project 1', 'project 2'))).rejects.toThrow(/newer/);
  await expect(read(fixture.slice(0, -3))).rejects.toThrow(/cut short/);
  await expect(read(fixture.replace('model', 'other'))).rejects.toThrow(/not a Skewmix project/);
});
