/** What the JSON files that Skewmix writes have in common. */
import * as v from 'valibot';
import { InputError } from './input-error.ts';

export const Finite = v.pipe(v.number('must be a finite number'), v.finite('must be finite'));
export const Positive = v.pipe(Finite, v.gtValue(0, 'must be above zero'));
export const Ordinal = v.pipe(Positive, v.integer('must be a whole number'));

const Envelope = v.looseObject({ format: v.string(), version: Ordinal });

/** Reads a file of the format `skewmix-<kind>`. `cure` says where a sound one comes from. */
export function parseStored<Schema extends v.GenericSchema>(
  text: string,
  { kind, version, schema, cure }: { kind: string; version: number; schema: Schema; cure: string },
): v.InferOutput<Schema> {
  const content = jsonOf(text);
  if (content === undefined) {
    throw new InputError(`This ${kind} file is cut short, or is not JSON. ${cure}`);
  }
  if (!v.is(Envelope, content) || content.format !== `skewmix-${kind}`) {
    throw new InputError(`This is not a Skewmix ${kind} file. ${cure}`);
  }
  if (content.version > version) {
    throw new InputError(
      `This ${kind} file has version ${content.version}, and this Skewmix reads up to version ${version}. Update Skewmix to open it.`,
    );
  }
  const parsed = v.safeParse(schema, content, { abortEarly: true });
  if (parsed.success) return parsed.output;
  throw new InputError(`This ${kind} file is damaged: ${describeIssue(parsed.issues[0])}. ${cure}`);
}

/** The format that a file claims, if any. */
export function formatOf(text: string): string | undefined {
  const content = jsonOf(text);
  return v.is(Envelope, content) ? content.format : undefined;
}

export function storedText(file: object): string {
  return `${JSON.stringify(file, null, 2)}\n`;
}

function jsonOf(text: string): unknown {
  try {
    // Editors on Windows may add a byte-order mark.
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
}

export function describeIssue(issue: v.BaseIssue<unknown>): string {
  const place = v.getDotPath(issue) ?? 'it';
  if (issue.input === undefined) return `${place} is missing`;
  // Our own messages continue the sentence; the library's start one.
  return `${place} ${/^[a-z]/.test(issue.message) ? issue.message : `should be ${issue.expected}`}`;
}
