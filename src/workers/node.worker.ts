import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createHost } from './host.ts';
import { TASKS } from './tasks.ts';

const host = createHost(TASKS, (message) => parentPort?.postMessage(message));
if (parentPort) expose(host, nodeEndpoint(parentPort));
