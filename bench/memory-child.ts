/** Fits and assigns this many rows, and prints the times and the peak memory of the whole process. */
import { createEngine } from '../src/mixture/engine.ts';
import { startWorkers } from '../src/workers/node-engine.ts';
import { simulate, USUAL } from './data.ts';
import { iterationSeconds } from './iteration.ts';
import { peakMemory } from './peak-memory.ts';

const data = simulate({ ...USUAL, rows: Number(process.argv[2]) });
const began = performance.now();
const { computers, stop } = startWorkers(2);
const engine = createEngine(computers);
await engine.load(data);
const { model } = (await engine.search({ components: [USUAL.components] })).best;
const fit = (performance.now() - began) / 1000;
await engine.assign(model);
const bytes = peakMemory();

const iteration = await iterationSeconds(data, model, { count: 3, computers });
await stop();
console.log(JSON.stringify({ iteration, fit, bytes }));
