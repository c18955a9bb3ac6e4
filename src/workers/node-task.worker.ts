import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { performer } from './tasks.ts';

if (parentPort) {
  expose(
    performer((progress) => parentPort?.postMessage(progress)),
    nodeEndpoint(parentPort),
  );
}
