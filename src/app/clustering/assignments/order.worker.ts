import { expose } from 'comlink';
import { orderRows } from './order.ts';

expose(orderRows);
