import { expose } from 'comlink';
import { ShardWorker } from '../mixture/parallel/shard-worker.ts';

// The page's one message brings the port on which the lead worker will call.
addEventListener('message', ({ ports: [port] }) => expose(new ShardWorker(), port), { once: true });
