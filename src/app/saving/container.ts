/**
 * A *.skewmix file is three things in a row:
 *
 *   KIND VERSION STATE_BYTES DATA_BYTES CRC32⏎   the state, as JSON   the data file
 *
 * so the data is sliced out of it, never copied or unpacked. The checksum covers all after line 1.
 */
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { checksum } from './checksum.ts';

const LONGEST_FIRST_LINE = 100;

/** The kind of the modelling workspaces' projects. The clustering's is "skewmix-project". */
export const MODEL_PROJECT = 'skewmix-model-project';

export interface Format<Project> {
  kind: string;
  version: number;
  /** Undefined if the state cannot be read. */
  parse(state: string, version: number): Project | undefined;
}

export async function writeContainer(
  { kind, version }: Format<unknown>,
  json: string,
  data: Blob,
): Promise<Blob> {
  const state = new Blob([json, '\n']);
  const body = new Blob([state, data]);
  const fields = [kind, version, state.size, data.size, await checksum(body)];
  return new Blob([`${fields.join(' ')}\n`, body], { type: 'application/octet-stream' });
}

export async function readContainer<Project>(
  format: Format<Project>,
  file: Blob,
  name: string,
): Promise<{ project: Project; data: Blob }> {
  const refusal = (reason: string) => new InputError(`${quote(name)} ${reason}`);
  const damage = (how: string) => refusal(`is damaged: ${how}. Open another copy of it.`);

  const start = await file.slice(0, LONGEST_FIRST_LINE).text();
  const [, kind, version] = /^(\S+) (\d+)\s/.exec(start) ?? [];
  if (kind !== format.kind)
    throw refusal('is not a Skewmix project. If it holds data, rename it and open it again.');
  if (Number(version) > format.version)
    throw refusal('was saved by a newer Skewmix. Update Skewmix to open it.');

  const fields = /^\S+ \d+ (\d+) (\d+) ([0-9a-f]{8})\n/.exec(start);
  if (!fields) throw damage('its first line cannot be read');
  const [firstLine, stateBytes, dataBytes, expected] = fields;
  const body = file.slice(firstLine.length);
  if (body.size < Number(stateBytes) + Number(dataBytes)) throw damage('it is cut short');
  if ((await checksum(body)) !== expected) throw damage('it has changed since it was saved');

  const project = format.parse(await body.slice(0, Number(stateBytes)).text(), Number(version));
  if (!project) throw damage('its settings or models cannot be read');
  return { project, data: body.slice(Number(stateBytes)) };
}
