import type { ShardWorker } from './shard-worker.ts';

/** A ShardWorker in this thread, or a proxy for one in another. */
export type Remote = {
  [Method in keyof ShardWorker]: (
    ...parameters: Parameters<ShardWorker[Method]>
  ) => ReturnType<ShardWorker[Method]> | Promise<ReturnType<ShardWorker[Method]>>;
};

/** A second job in flight keeps a worker busy while the first one's result travels. */
const JOBS_IN_FLIGHT = 2;

interface Waiting {
  priority: number;
  begin(computer: Remote): void;
}

/** Hands jobs to whichever worker is free. No result depends on which one that is. */
export class Pool {
  readonly computers: Remote[];
  private readonly free: Remote[];
  private readonly waiting: Waiting[] = [];

  constructor(computers: Remote[]) {
    this.computers = computers;
    this.free = Array.from({ length: JOBS_IN_FLIGHT }, () => computers).flat();
  }

  /** Lower priorities go first. A job whose signal is aborted while it waits never runs. */
  async run<T>(
    job: (computer: Remote) => T | Promise<T>,
    priority: number,
    signal?: AbortSignal,
  ): Promise<T> {
    const computer =
      this.takeIdlest() ??
      (await new Promise<Remote>((begin) => this.enqueue({ priority, begin })));
    try {
      signal?.throwIfAborted();
      return await job(computer);
    } finally {
      const next = this.waiting.shift();
      if (next) next.begin(computer);
      else this.free.push(computer);
    }
  }

  private takeIdlest(): Remote | undefined {
    const idle = this.free.findIndex((computer, i) => this.free.includes(computer, i + 1));
    return this.free.splice(Math.max(idle, 0), 1)[0];
  }

  private enqueue(job: Waiting): void {
    const after = this.waiting.findLastIndex(({ priority }) => priority <= job.priority);
    this.waiting.splice(after + 1, 0, job);
  }
}
