import { indicatedColumn } from '../../../data/columns/indicators.ts';
import type { Table } from '../../../data/table.ts';

/** The table's own column behind a clustered one: "sex" for the indicator "sex = male". */
export function sourceName(table: Table, name: string): string {
  return indicatedColumn(table, name)?.name ?? name;
}
