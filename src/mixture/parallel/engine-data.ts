import type { Dataset } from '../../data/table.ts';
import { type FamilyId, familyOf } from '../../families/registry.ts';
import { indexRows, type RowIndex } from '../rows/completeness.ts';
import { checkPositive, checkTakesIncomplete } from '../search/data-checks.ts';
import type { SearchOptions } from '../types.ts';
import { DistributedRows } from './distributed-rows.ts';
import type { Pool } from './job-pool.ts';

/** The data that an engine works on. The workers get it, or its logs, when a family first needs that. */
export class EngineData {
  readonly data: Dataset;
  readonly index: RowIndex;
  readonly pool: Pool;
  private readonly sent = new Map<string, Promise<DistributedRows>>();

  constructor(pool: Pool, data: Dataset) {
    this.pool = pool;
    this.data = data;
    this.index = indexRows(data);
  }

  get workers(): number {
    return this.pool.computers.length;
  }

  /** The complete rows, and with `missing` the partial ones too. */
  fittedRows(missing?: SearchOptions['missing']): Uint32Array {
    const { complete, partial } = this.index;
    if (missing !== 'use' || partial.length === 0) return complete;
    const rows = new Uint32Array(complete.length + partial.length);
    rows.set(complete);
    rows.set(partial, complete.length);
    return rows.sort();
  }

  rowsFor(family: FamilyId, missing?: SearchOptions['missing']): Promise<DistributedRows> {
    const onLogScale = familyOf(family).onLogScale ?? false;
    const incomplete = missing === 'use' && this.index.partial.length > 0;
    if (incomplete) checkTakesIncomplete(family, this.index);
    const key = `${onLogScale} ${incomplete}`;
    let rows = this.sent.get(key);
    if (!rows) {
      if (onLogScale) checkPositive(this.data);
      rows = DistributedRows.send(this.pool, this.data, this.fittedRows(missing), {
        onLogScale,
        incomplete,
      });
      this.sent.set(key, rows);
    }
    return rows;
  }

  async release(): Promise<void> {
    await Promise.allSettled([...this.sent.values()].map(async (rows) => (await rows).release()));
  }
}
