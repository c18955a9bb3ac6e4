import { expose } from 'comlink';
import { createHost } from '../../workers/host.ts';
import { JOBS } from './jobs.ts';

expose(createHost(JOBS, (message) => postMessage(message)));
