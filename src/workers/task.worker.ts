import { expose } from 'comlink';
import { performer } from './tasks.ts';

expose(performer((progress) => postMessage(progress)));
