import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readTable } from '../../../data/read/read-table.ts';
import { fcsOf, simulatedEvents, transformedInR } from '../../../testing/events.ts';
import { fcsFile } from '../../../testing/fcs.ts';
import { asFirstRead } from './first-reading.ts';
import { readProjectFile } from './project-file.ts';

const FLOATS = fcsFile({ columns: { A: [0, 512] }, keywords: { $P1E: '4,0', $P1R: 1024 } });

test.each([
  ['a raw file', fcsOf(simulatedEvents()), undefined, false],
  ['floats with decades', FLOATS, true, false],
  ['a processed file', transformedInR(), undefined, true],
])('a version-1 project of %s keeps its values', async (_, bytes, decodeFloats, isRepeated) => {
  const stored = readFileSync('src/testing/fixtures/project-v1.skewmix');
  const { project } = await readProjectFile(new Blob([stored]), 'a');
  const { reading, preparation } = await asFirstRead(
    { project, data: new Blob([bytes]) },
    readTable,
  );
  expect([reading.decodeFloats, preparation.compensation === 'again']).toEqual([
    decodeFloats,
    isRepeated,
  ]);
});
