/** Tells this tab and the others that an autosave was written or deleted. */
import { create } from 'zustand';

export interface Change {
  id: string;
  /** By the user's word. */
  forgotten?: boolean;
  inOtherTab?: boolean;
}

export const useLastChange = create<{ change?: Change }>(() => ({}));

const channel = new BroadcastChannel('skewmix-autosaves');
channel.onmessage = ({ data }: MessageEvent<Change>) =>
  useLastChange.setState({ change: { ...data, inOtherTab: true } });

export function announce(change: Change): void {
  channel.postMessage(change);
  useLastChange.setState({ change });
}
