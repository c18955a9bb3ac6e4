import { create } from 'zustand';
import type { Gate } from '../../../data/preparation/gates.ts';
export const useImported = create<{ file?: string; added?: Gate[]; notes?: string[] }>(() => ({}));
export const followWaitingGates = (_: unknown) => () => {};
