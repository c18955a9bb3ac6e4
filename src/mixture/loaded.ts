import type { Dataset } from '../data/table.ts';
import { type FamilyId, familyOf } from '../families/registry.ts';
import { checkPositive } from './checks.ts';
import { DistributedRows } from './distributed.ts';
import type { Pool } from './pool.ts';
import { indexRows, type RowIndex } from './rows.ts';

/** The data that an engine works on. The workers get it, or its logs, when a family first needs that. */
export class LoadedData {
  readonly data: Dataset;
  readonly index: RowIndex;
  private readonly pool: Pool;
  private readonly sent = new Map<boolean, Promise<DistributedRows>>();

  constructor(pool: Pool, data: Dataset) {
    this.pool = pool;
    this.data = data;
    this.index = indexRows(data);
  }

  get workers(): number {
    return this.pool.computers.length;
  }

  rowsFor(family: FamilyId): Promise<DistributedRows> {
    const onLogScale = familyOf(family).onLogScale ?? false;
    let rows = this.sent.get(onLogScale);
    if (!rows) {
      if (onLogScale) checkPositive(this.data);
      rows = DistributedRows.send(this.pool, this.data, this.index.complete, onLogScale);
      this.sent.set(onLogScale, rows);
    }
    return rows;
  }

  async release(): Promise<void> {
    await Promise.allSettled([...this.sent.values()].map(async (rows) => (await rows).release()));
  }
}
