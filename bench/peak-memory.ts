import { readFileSync } from 'node:fs';

/** In bytes. On Linux `maxRSS` starts from the size of the parent process, so the kernel's own mark is read. */
export function peakMemory(): number {
  if (process.platform !== 'linux') return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}
