import { exampleOfWork } from '../../opening/examples.ts';
import { readForPage } from '../../opening/source.ts';
import type { Format } from '../../saving/work.ts';
import { asFirstRead } from './first-reading.ts';
import { type Project, parseProject } from './schema.ts';

export const FORMAT: Format<Project> = {
  parse: parseProject,
  partsOf: ({ search, ...choices }) => ({ choices, result: search }),
  prepare: (work) => asFirstRead(work, readForPage),
  // Work with several files also gives `study` and `samplesIn` here.
  exampleOf: ({ isExample, name, settings }) =>
    isExample ? exampleOfWork(name, settings.columns) : undefined,
};
