import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { selectDataset } from '../../../data/dataset.ts';
import { savedReading } from '../../../data/read/edition.ts';
import { readTable } from '../../../data/read/read-table.ts';
import { createEngine } from '../../../mixture/engine.ts';
import { createRandom } from '../../../numerics/random.ts';
import { projectIn } from '../../../testing/projects.ts';
import { checksum } from '../../saving/checksum.ts';
import { writeProjectFile } from '../../saving/project-file.ts';
import { createAnalyser } from '../state/analysis.ts';
import { fitKey } from '../state/candidates.ts';
import { projectOf, snapshotOf } from './project.ts';
import { parseProject } from './schema.ts';

const bytes = new Uint8Array(readFileSync('src/testing/fixtures/project-v1.skewmix'));
const read = (content: BlobPart) => projectIn(new Blob([content]), parseProject);
const write = ({ project, data }) => writeProjectFile('cluster', { project, files: [data] });

test('the checksum has the published check value of CRC-32', async () => {
  expect(await checksum(new Blob(['123456789']))).toBe('cbf43926');
});

test('a version-1 file opens with nothing dropped, and is saved again as it was', async () => {
  const { project, data } = await read(bytes);
  const stored = JSON.parse(new TextDecoder().decode(bytes).split('\n')[1]);
  const snapshot = snapshotOf(project);
  // Settings that the file does not name take their defaults.
  const settings = expect.objectContaining(stored.settings);
  for (const fit of stored.search.candidates) fit.tree = 'first';
  const source = { ...project, reading: savedReading(project.reading) };
  expect(projectOf(source, snapshot)).toEqual({ ...stored, settings });
  expect((await readTable(data, project.name)).rows).toBe(1200);
  expect(snapshot.settings.preparation.gates[0].name).toBe('Cells');
  const best = snapshot.search?.best;
  expect(best && snapshot.choices.groupings[fitKey(best)].names).toContain('T cells');
  expect((await read(await write({ project, data }))).project).toEqual(project);
});

test('a version-1 autosave holds the same project', async () => {
  const { record } = JSON.parse(readFileSync('src/testing/fixtures/autosave-v1.json', 'utf8'));
  expect(parseProject(JSON.parse(record.project), record.version)).toEqual(
    (await read(bytes)).project,
  );
});

test('any changed or missing byte is noticed', async () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 30; trial++) {
    const at = random.integer(bytes.length);
    const changed = bytes.with(at, bytes[at] ^ (1 + random.integer(255)));
    for (const damaged of [changed, bytes.slice(0, at)])
      await expect(read(damaged)).rejects.toThrow(/is damaged|not a Skewmix project/);
  }
});

test('a newer file is told from a damaged one', async () => {
  await expect(read('skewmix-project 12\n')).rejects.toThrow('Update Skewmix');
});

test('names that do not match their model are refused', async () => {
  const saved = await read(bytes);
  saved.project.groupings[0].names.pop();
  expect((await read(await write(saved))).project).toBeUndefined();
});

test('a cancelled search stays so, and an unsound runner-up does not spoil the file', async () => {
  const { project, data } = await read(bytes);
  const snapshot = snapshotOf(project);
  const { search } = snapshot;
  const loser = search?.candidates.find(({ fit }) => fit !== search.best)?.fit;
  if (!search || !loser) throw new Error('The fixture has several models.');
  search.status = 'cancelled';
  loser.model.components[0].scale[0][0] = NaN;
  const file = await write({ project: projectOf(project, snapshot), data });
  const reopened = snapshotOf((await read(file)).project).search;
  expect(reopened).toMatchObject({ status: 'cancelled', best: search.best });
  expect(reopened?.candidates.filter(({ failure }) => failure)).toHaveLength(1);
});

test('a version-1 file whose populations were never edited opens with the same ones', async () => {
  const { project, data } = await read(
    readFileSync('src/testing/fixtures/project-v1-unedited.skewmix'),
  );
  const saved = await read(await write({ project, data }));
  const { settings, search } = snapshotOf(saved.project);
  const engine = createEngine();
  await engine.load(selectDataset(await readTable(data, project.name), settings.columns));
  const analysis = createAnalyser(engine, { options: { populations: 'auto' } })(search.best);
  const { sizes } = await analysis.assign((await analysis.askedGrouping()).groups, false);
  // As the release that wrote the file exported them.
  expect(sizes).toEqual([4227, 206, 567]);
});
