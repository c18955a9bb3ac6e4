import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { savedReading } from '../../data/read/edition.ts';
import { readTable } from '../../data/read/read-table.ts';
import { createRandom } from '../../numerics/random.ts';
import { numbersOf } from '../../testing/data.ts';
import { fcsFile } from '../../testing/fcs.ts';
import { archiveOf } from '../export/archive.ts';
import { workToExport } from './project-data.ts';
import { readProjectFile, writeProjectFile } from './project-file.ts';

const textsOf = (files: Blob[]) => Promise.all(files.map((file) => file.text()));

test('any list of files comes back in its order, with the state', async () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 20; trial++) {
    const texts = Array.from({ length: 1 + random.integer(60) }, (_, at) =>
      `é${at}\n`.repeat(random.integer(4)),
    );
    const project = { name: 'é.csv', medians: Float64Array.of(NaN, -0), names: { $number: 'B' } };
    const files = texts.map((text) => new Blob([text]));
    const found = await readProjectFile(await writeProjectFile('series', { project, files }), 'a');
    expect(await textsOf(found.files)).toEqual(texts);
    expect(found.workspace).toBe('series');
    expect(found.state).toMatchObject({ ...project, medians: [NaN, -0] });
  }
});

const study = {
  filesOf: ({ files }) => files,
  withReadings: (project, readings) => ({
    ...project,
    files: project.files.map((file, at) => ({ ...file, reading: readings[at] })),
  }),
};

async function exportedStudy(contents: BlobPart[]) {
  const files = contents.map((content) => new Blob([content]));
  const listed = files.map((_, at) => ({ name: `file ${at}`, reading: { edition: 2 } }));
  const reader = { table: await readTable(files[0], 'first'), read: readTable };
  return workToExport({ study }, { project: { ...listed[0], files: listed }, files }, reader);
}

const patient = (A: number[]) => fcsFile({ columns: { A }, keywords: { PATIENT: 'Ada Byron' } });

test('each FCS file of a study leaves with its events and without its patient', async () => {
  const { project, files } = await exportedStudy([patient([1, 2]), 'A\n3\n4\n', patient([5, 6])]);
  expect((await textsOf(files)).join()).not.toContain('Byron');
  const tables = await Promise.all(
    project.files.map(({ name, reading }, at) => readTable(files[at], name, savedReading(reading))),
  );
  expect(tables.flatMap((table) => [...numbersOf(table, 'A')])).toEqual([1, 2, 3, 4, 5, 6]);
});

test('an FCS file that cannot be stripped stops the export, by name', async () => {
  const exporting = exportedStudy([patient([1, 2]), patient([5, 6]).slice(0, 70)]);
  await expect(exporting).rejects.toThrow(/"file 1" cannot be read.*Remove it/);
});

test('an archive is written an item at a time, and namesakes keep their extension', async () => {
  const events: unknown[] = [];
  async function write(name: string) {
    return [{ name, content: new Blob([`text ${events.push(name)}`]) }];
  }
  const zip = await archiveOf(['a.csv', 'A.csv'], write, (fraction) => events.push(fraction));
  expect(events).toEqual(['a.csv', 0.5, 'A.csv', 1]);
  const found = Object.entries(unzipSync(new Uint8Array(await zip.arrayBuffer())));
  expect(found.map(([name, bytes]) => [name, new TextDecoder().decode(bytes)])).toEqual([
    ['a.csv', 'text 1'],
    ['A-2.csv', 'text 3'],
  ]);
});
