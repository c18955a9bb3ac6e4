/**
 * A *.skewmix file is three things in a row:
 *
 *   skewmix-project VERSION STATE_BYTES DATA_BYTES CRC32⏎   the state, as JSON   the data files
 *
 * so the data is sliced out of it, never copied or unpacked. The checksum covers all after line 1.
 */
import * as v from 'valibot';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { checksum } from './checksum.ts';
import { type Unchecked, VERSION, type Work } from './work.ts';

const LONGEST_FIRST_LINE = 100;
const KIND = 'skewmix-project';

/** The highest version of each kind. Regression and Time series once had a kind of their own. */
const VERSIONS = new Map([
  [KIND, VERSION],
  ['skewmix-model-project', 1],
]);

/** What the state says besides the project. Before version 3 there was always one file. */
const FrameSchema = v.object({
  workspace: v.optional(v.string(), 'cluster'),
  fileBytes: v.optional(v.array(v.pipe(v.number(), v.safeInteger(), v.minValue(0)))),
});

/** JSON has no NaN, no infinity and no −0, so each is written as in {"$number": "NaN"}. */
function wrap(_: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  if (Object.is(value, -0)) return { $number: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
}

const Wrapped = v.strictObject({ $number: v.picklist(['NaN', 'Infinity', '-Infinity', '-0']) });

function unwrap(_: string, value: unknown): unknown {
  return typeof value === 'object' && v.is(Wrapped, value) ? Number(value.$number) : value;
}

const StateSchema = v.pipe(v.string(), v.parseJson({ reviver: unwrap }));

export const newerProject = (name: string) =>
  new InputError(`${quote(name)} was saved by a newer Skewmix. Update Skewmix to open it.`);

export const damagedProject = (name: string, how = 'its settings or models cannot be read') =>
  new InputError(`${quote(name)} is damaged: ${how}. Open another copy of it.`);

export async function writeProjectFile(workspace: string, { project, files }: Work): Promise<Blob> {
  const fileBytes = files.map(({ size }) => size);
  const state = new Blob([JSON.stringify({ workspace, fileBytes, ...project }, wrap), '\n']);
  const body = new Blob([state, ...files]);
  const fields = [KIND, VERSION, state.size, body.size - state.size, await checksum(body)];
  return new Blob([`${fields.join(' ')}\n`, body], { type: 'application/octet-stream' });
}

export async function readProjectFile(file: Blob, name: string): Promise<Unchecked> {
  const start = await file.slice(0, LONGEST_FIRST_LINE).text();
  const [, kind, version] = /^(\S+) (\d+)\s/.exec(start) ?? [];
  const highest = VERSIONS.get(kind);
  if (!highest)
    throw new InputError(
      `${quote(name)} is not a Skewmix project. If it holds data, rename it and open it again.`,
    );
  if (Number(version) > highest) throw newerProject(name);

  const fields = /^\S+ \d+ (\d+) (\d+) ([0-9a-f]{8})\n/.exec(start);
  if (!fields) throw damagedProject(name, 'its first line cannot be read');
  const [stateBytes, dataBytes] = [Number(fields[1]), Number(fields[2])];
  const body = file.slice(fields[0].length);
  if (body.size < stateBytes + dataBytes) throw damagedProject(name, 'it is cut short');
  if ((await checksum(body)) !== fields[3])
    throw damagedProject(name, 'it has changed since it was saved');

  const state = v.safeParse(StateSchema, await body.slice(0, stateBytes).text()).output;
  const frame = v.safeParse(FrameSchema, state);
  if (!frame.success) throw damagedProject(name);
  const { workspace, fileBytes = [dataBytes] } = frame.output;
  let end = stateBytes;
  const files = fileBytes.map((bytes) => {
    end += bytes;
    return body.slice(end - bytes, end);
  });
  if (files.length === 0 || end !== body.size)
    throw damagedProject(name, 'its data files cannot be told apart');
  return { workspace, version: Number(version), state, files };
}
