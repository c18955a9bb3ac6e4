/** Fits one model to a simulated series of this length, and prints the CPU time and the memory that it took. */
import { skewNormal } from '../src/families/laws/skew-normal.ts';
import { createRandom } from '../src/numerics/random.ts';
import { analyseSeries } from '../src/series/registry.ts';
import { tableOf } from '../src/testing/regression.ts';
import { cpuSeconds } from './model-sections.ts';
import { peakMemory } from './peak-memory.ts';

const specification = JSON.parse(process.argv[3]);

function simulated(length: number) {
  const random = createRandom(1);
  const noise = skewNormal.at([3]);
  const isVolatility = ['volatility', 'garch'].includes(specification.model);
  const phi = isVolatility || specification.model.startsWith('ar') ? 0.95 : 1;
  let state = 0;
  const y = Array.from({ length }, () => {
    state = phi * state + 0.25 * random.normal();
    const error = noise.draw(random) - noise.mean();
    return isVolatility ? Math.exp(state / 2) * error : state + error;
  });
  return { table: tableOf({ y }), specification };
}

const job = simulated(Number(process.argv[2]));
const idle = process.memoryUsage.rss();
const seconds = await cpuSeconds(() => analyseSeries(job));
console.log(JSON.stringify({ seconds, bytes: peakMemory() - idle }));
