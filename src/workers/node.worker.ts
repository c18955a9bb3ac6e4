import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Computer } from '../mixture/computer.ts';

if (parentPort) expose(new Computer(), nodeEndpoint(parentPort));
