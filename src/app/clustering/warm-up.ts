/** The first use of Plotly and of each worker is by far the slowest, so each is used once beforehand. */
import { readInWorker } from '../workers/reader.ts';
import { practise } from './fitting/spare-engine.ts';
import { askGeometer } from './shapes/geometer.ts';

async function drawUnseen(): Promise<void> {
  const plotly = await import('../plot/plotly.ts');
  const element = document.createElement('div');
  element.style.cssText = 'position: fixed; top: 0; visibility: hidden';
  document.body.append(element);
  const point = { x: [0, 1], y: [0, 1] };
  await plotly.react(element, [point], { width: 200, height: 200, annotations: [{ text: '1' }] });
  plotly.purge(element);
  element.remove();
}

export async function warmUp(): Promise<void> {
  const [model] = await Promise.all([practise(), drawUnseen()]);
  await askGeometer((to) => to.likeliestComponents(model, [model.components[0].location]));
  await askGeometer((to) => to.clusterContours(model, [0], [0, 1], [0.5], 72));
  // Last, so that its worker is left idle for the first file.
  await readInWorker(new Blob(['a,b\n1,2\n']), 'practice.csv');
}
