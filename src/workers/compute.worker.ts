import { expose } from 'comlink';
import { Computer } from '../mixture/computer.ts';

expose(new Computer());
