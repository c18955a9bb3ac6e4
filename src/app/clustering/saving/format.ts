import { succeeded } from '../../../study/outcomes.ts';
import { exampleOfWork } from '../../opening/examples.ts';
import { readForPage } from '../../opening/source.ts';
import type { Format } from '../../saving/work.ts';
import { asFirstRead } from './first-reading.ts';
import { type Project, parseProject } from './schema.ts';

export const FORMAT: Format<Project> = {
  parse: parseProject,
  partsOf: ({ search, counted: _, chain: __, view: ___, ...choices }) => ({
    choices,
    result: search,
  }),
  prepare: (work, version) => asFirstRead(work, version, readForPage),
  samplesIn: ({ settings: { study }, counted }) =>
    study?.sample === undefined || !counted
      ? (study?.files.length ?? 1)
      : succeeded(counted.files.map(({ outcome }) => outcome)).flatMap(({ tallies }) => tallies)
          .length,
  study: {
    filesOf: (project) =>
      project.settings.study?.files.map(({ path, reading = {} }) => ({ name: path, reading })) ?? [
        project,
      ],
    withReadings(project, readings) {
      const { settings } = project;
      if (!settings.study) return project;
      const files = settings.study.files.map((file, i) => ({ ...file, reading: readings[i] }));
      return { ...project, settings: { ...settings, study: { ...settings.study, files } } };
    },
  },
  exampleOf: ({ isExample, name, settings }) =>
    isExample ? exampleOfWork(name, settings.columns) : undefined,
};
