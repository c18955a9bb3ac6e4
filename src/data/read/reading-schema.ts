/** A `Reading` as projects store it. Every later release must read it, so a new field is optional. */
import * as v from 'valibot';
import { Ordinal } from '../stored.ts';

export const ReadingSchema = v.object({
  dialect: v.optional(
    v.partial(
      v.object({
        encoding: v.string(),
        separator: v.picklist(['tab', 'semicolon', 'pipe', 'comma', 'space', 'none']),
        decimal: v.picklist(['point', 'comma']),
        skipLines: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
        header: v.boolean(),
      }),
    ),
  ),
  sheet: v.optional(v.string()),
  dataSet: v.optional(Ordinal),
  decodeFloats: v.optional(v.boolean()),
  tables: v.optional(
    v.object({ unit: v.string(), row: v.string(), column: v.optional(v.string()) }),
  ),
  censored: v.optional(v.boolean()),
  keepSummaries: v.optional(v.boolean()),
  edition: v.optional(Ordinal),
});
