import { create } from 'zustand';
import { messageOf } from './words.ts';

/** Why something could not be saved, exported or brought back. It stays until it is dismissed. */
export const useMessage = create<{ failure?: string }>(() => ({}));

export function showFailure(error: unknown): void {
  useMessage.setState({ failure: messageOf(error) });
}

export function showUnknownExample(id: string | null): void {
  showFailure(`This link is to an example, "${id}", that this copy of Skewmix does not have.`);
}

export function dismissFailure(): void {
  useMessage.setState({ failure: undefined });
}
