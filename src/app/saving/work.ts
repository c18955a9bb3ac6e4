/** What is saved, in an autosave or a project file, and what a workspace must say of it. */
import type { Reading } from '../../data/read/reading.ts';
import type { Opening } from '../opening/source.ts';

/** Of project files and autosaves alike, in every workspace. */
export const VERSION = 3;

/** A data file's name, and how to read it, as `readingToSave` gives that. */
export interface DataFile {
  name: string;
  reading: Reading;
}

/** A project is plain data, whose `name` and `reading` are those of the first file. */
export interface Work<Project = DataFile> {
  project: Project;
  /** The open table's own file comes first. A file is known by its Blob, so keep passing the same one. */
  files: Blob[];
}

/** Work as it was found, before its workspace has checked it. */
export interface Unchecked {
  workspace: string;
  version: number;
  state: unknown;
  files: Blob[];
}

/** One state of an autosave. Each write raises `savedAt`, so it shows whether another tab has written. */
export interface Stamp {
  id: string;
  savedAt: number;
  /** It lies in the database of an earlier release, which is never written to. */
  isEarlier?: boolean;
}

export interface Format<Project extends DataFile = DataFile> {
  /** Brings any version up to date. Nothing, if the state is damaged. */
  parse(state: unknown, version: number): Project | undefined;
  /** What the user chose, and what was fitted. Where they were looking is neither. */
  partsOf(project: Project): { choices: unknown; result: unknown };
  /** Any last change that needs the data, before a project is opened. */
  prepare?(work: Work<Project>, version: number): Promise<Project>;
  exampleOf?(project: Project): Opening['example'];
  /** Without this, each file is one sample. */
  samplesIn?(project: Project): number;
  /** For work that can have several files. Both lists have an entry for each, from the first on. */
  study?: {
    filesOf(project: Project): DataFile[];
    withReadings(project: Project, readings: Reading[]): Project;
  };
}

/** What travels with a table that is being reopened, as its `restored`. */
export class Reopened<Project = DataFile> {
  readonly work: Work<Project>;
  readonly autosave?: Stamp;

  constructor(work: Work<Project>, autosave?: Stamp) {
    this.work = work;
    this.autosave = autosave;
  }
}

/** A table reaches only the workspace whose format has checked its project. */
export function reopenedWith<Project>({ restored }: Pick<Opening, 'restored'>) {
  return restored instanceof Reopened ? (restored as Reopened<Project>) : undefined;
}
