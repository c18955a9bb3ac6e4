import { expose } from 'comlink';
import { Computer } from '../mixture/computer.ts';

// The page's one message brings the port on which the lead worker will call.
addEventListener('message', ({ ports: [port] }) => expose(new Computer(), port), { once: true });
