import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { savedReading } from '../../../data/read/edition.ts';
import { readTable } from '../../../data/read/read-table.ts';
import { meanOf } from '../../../numerics/statistics.ts';
import { numbersOf } from '../../../testing/data.ts';
import { fcsOf, simulatedEvents, transformedInR } from '../../../testing/events.ts';
import { fcsFile } from '../../../testing/fcs.ts';
import { projectIn } from '../../../testing/projects.ts';
import { workToExport } from '../../saving/project-data.ts';
import { writeProjectFile } from '../../saving/project-file.ts';
import { asFirstRead } from './first-reading.ts';
import { parseProject } from './schema.ts';

const FLOATS = fcsFile({ columns: { A: [0, 512] }, keywords: { $P1E: '4,0', $P1R: 1024 } });

test.each([
  ['a raw file', fcsOf(simulatedEvents()), undefined, false],
  ['floats with decades', FLOATS, true, false],
  ['a processed file', transformedInR(), undefined, true],
])('a version-1 project of %s keeps its values', async (_, bytes, decodeFloats, isRepeated) => {
  const stored = readFileSync('src/testing/fixtures/project-v1.skewmix');
  const { project } = await projectIn(new Blob([stored]), parseProject);
  const { reading, preparation } = await asFirstRead(
    { project, files: [new Blob([bytes])] },
    1,
    readTable,
  );
  expect([reading.decodeFloats, preparation.compensation === 'again']).toEqual([
    decodeFloats,
    isRepeated,
  ]);
});

// The rows and means are those that the release which wrote these files read.
test.each([
  ['summaries', 'grain', 22, 25.8818],
  ['hidden-sheet', 'factor', 4, 0.625],
  ['floats', 'FL1-H', 60, 67.3084],
])(
  'a version-1 project with %s has its old rows, also once saved again',
  async (id, name, rows, mean) => {
    let file = new Blob([readFileSync(`src/testing/fixtures/project-v1-${id}.skewmix`)]);
    for (let opening = 0; opening < 2; opening++) {
      const saved = await projectIn(file, parseProject);
      const project = await asFirstRead(saved, saved.version, readTable);
      const reading = savedReading(project.reading);
      const table = await readTable(saved.data, project.name, reading);
      expect(table.rows).toBe(rows);
      expect(meanOf(numbersOf(table, name))).toBeCloseTo(mean, 3);

      const again = await workToExport({}, { project, files: saved.files }, { table });
      file = await writeProjectFile('cluster', again);
    }
  },
);
