import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { ShardWorker } from '../mixture/parallel/shard-worker.ts';

if (parentPort) expose(new ShardWorker(), nodeEndpoint(parentPort));
