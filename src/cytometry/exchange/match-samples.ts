/** Which of a gate file's samples a data file is. */
import type { Keyword } from '../../data/table.ts';
import type { SampleTree } from './gate-file.ts';

/** Keywords that tell one acquisition from another, whatever its file has come to be called. */
export const IDENTIFYING = ['$FIL', 'GUID', '$BTIM', '$ETIM', '$DATE', '$TOT'];

export interface DataFile {
  /** Of its sample. */
  name: string;
  path: string;
  /** Without them, it is known by its name alone. */
  keywords?: Keyword[];
}

/** The file's own name first, without its extension, and then its folders outwards. */
const stepsOf = (path: string) =>
  path
    .normalize()
    .toLowerCase()
    .trim()
    .replace(/\.(fcs|lmd|csv)(\.gz)?$/, '')
    .split(/[/\\]/)
    .reverse();

function sharedSteps(one: string, other: string): number {
  const [a, b] = [stepsOf(one), stepsOf(other)];
  const first = a.findIndex((step, i) => step !== b[i]);
  return first < 0 ? a.length : first;
}

/** Zero for another file. Agreeing keywords count for more than a name, which plates of wells share. */
function likeness({ names, keywords }: SampleTree, file: DataFile): number {
  const own = new Map(file.keywords?.map(([key, value]) => [key.toUpperCase(), value.trim()]));
  const stated = keywords.filter(([key, value]) => own.get(key) && value.trim());
  const agreeing = stated
    .filter(([key, value]) => own.get(key) === value.trim())
    .map(([key]) => key);
  const isSameRun =
    agreeing.length === stated.length && agreeing.some((key) => /GUID|FIL|BTIM/.test(key));
  const byName = Math.max(
    0,
    ...names.map((name, i) => sharedSteps(name, file.path) * (1 - i / 10)),
  );
  if (byName === 0 && !isSameRun) return 0;
  return 100 * agreeing.length + byName;
}

/** Those that are most like it. Several are equally so if it was added to a workspace twice. */
export function samplesLike(samples: SampleTree[], file: DataFile): SampleTree[] {
  const scores = samples.map((sample) => likeness(sample, file));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return samples.filter((_, i) => best > 0 && scores[i] === best);
}
