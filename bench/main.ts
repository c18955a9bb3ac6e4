/** Runs the sections named on the command line, or all. docs/performance.md explains them. */
import { availableParallelism, cpus } from 'node:os';
import { chromiumPasses, drops, tenMillion, workbench } from './browser-sections.ts';
import { calibrationGates, calibrationRules } from './calibration-sections.ts';
import { comparison } from './comparison-sections.ts';
import { coverage } from './coverage-section.ts';
import { fits, million, passes, scaling, shapes } from './engine-sections.ts';
import { gateDrags } from './gate-section.ts';
import { calibration, directions, factors } from './model-sections.ts';
import { examples, laws, series } from './modelling-sections.ts';
import { populationRules } from './population-rules.ts';
import { populations } from './population-sections.ts';
import { printTargets } from './report.ts';
import { study } from './study-section.ts';
import { suite } from './suite-section.ts';
import { tableRules, tables } from './table-sections.ts';
import { training, trainingFew, trainingRules } from './training-sections.ts';

const SECTIONS: Record<string, () => Promise<void>> = {
  tables,
  'table-rules': tableRules,
  populations,
  'population-rules': populationRules,
  training,
  'training-few': trainingFew,
  'training-rules': trainingRules,
  passes,
  shapes,
  fits,
  million,
  scaling,
  calibration,
  'calibration-gates': calibrationGates,
  'calibration-rules': calibrationRules,
  comparison,
  directions,
  factors,
  examples,
  laws,
  coverage,
  series,
  chromium: chromiumPasses,
  drops,
  workbench,
  'gate-drags': gateDrags,
  study,
  'ten-million': tenMillion,
  suite,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(
    `There is no section "${unknown}". Choose from ${Object.keys(SECTIONS).join(', ')}.`,
  );
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS)) await SECTIONS[name]();
printTargets();
