/**
 * A link is a list of fields after the #, which browsers never send to a server. `v` is its version.
 * Links that have been handed out must keep working, so a field keeps its meaning for good.
 */
import * as v from 'valibot';
import { showFailure } from '../message.ts';

/** Lists and objects are written as JSON, and everything else as it reads. */
export function linkTo(fields: Record<string, unknown>): string {
  const entries = Object.entries({ v: 1, ...fields }).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, typeof value === 'string' ? value : JSON.stringify(value)]],
  );
  return new URL(`#${new URLSearchParams(entries)}`, location.href).href;
}

function decoded(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The link's fields that fit their schemas. One that does not is named, and the rest still apply. */
export function readFields<Entries extends v.ObjectEntries>(
  link: URLSearchParams,
  entries: Entries,
): Partial<v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  const fields: Record<string, unknown> = {};
  const faulty: string[] = [];
  for (const [name, schema] of Object.entries(entries)) {
    const text = link.get(name);
    if (text === null) continue;
    const valid = [decoded(text), text]
      .map((value) => v.safeParse(schema, value))
      .find(({ success }) => success);
    if (valid) fields[name] = valid.output;
    else faulty.push(`"${name}"`);
  }
  if (faulty.length > 0)
    showFailure(
      `The link's ${faulty.join(' and ')} could not be read, so the default is used. Check that the whole link was copied.`,
    );
  return fields as Partial<v.InferOutput<v.ObjectSchema<Entries, undefined>>>;
}
