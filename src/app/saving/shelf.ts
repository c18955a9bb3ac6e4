/** What the clustering's database and the modelling workspaces' have in common. */

/** One state of an autosave. Each write raises `savedAt`, so it shows whether another tab has written. */
export interface Stamp {
  id: string;
  savedAt: number;
}

export interface Stored<Project> extends Stamp {
  /** Autosaves that name the same data share one copy, in a database that allows it. */
  dataId: string;
  project: Project;
  data: Blob;
}

export interface Listed {
  id: string;
  name: string;
  /** Absent if the record cannot be read. */
  savedAt?: number;
  dataBytes?: number;
}

/** Where to write. `savedAt` is that of the state to be replaced, if there is one. */
export interface Target {
  id: string;
  dataId: string;
  savedAt?: number;
}

export interface Catalogue {
  /** The modelling workspace that it belongs to, if it is not the clustering's. */
  workspace?: string;
  /** Latest first. */
  list(): Promise<Listed[]>;
  /** Deletes all of `ids` and resolves to true, or none if one of `provided` no longer holds. */
  remove(ids: string[], provided?: Stamp[]): Promise<boolean>;
}

export interface Shelf<Project> extends Catalogue {
  /** Resolves to nothing if it has been forgotten. */
  load(id: string): Promise<Stored<Project> | undefined>;
  /** Resolves to the new `savedAt`, or writes nothing if another tab has written there since. */
  put(target: Target, project: Project, data: Blob): Promise<number | undefined>;
  /** What the user chose, and what was fitted. Where they were looking is neither. */
  partsOf(project: Project): { choices: unknown; result: unknown };
}

/** It rises even if the clock stands still or is put back. */
export const nextSavedAt = ({ savedAt = 0 }: Target) => Math.max(Date.now(), savedAt + 1);

export const latestFirst = (a: Listed, b: Listed) => (b.savedAt ?? 0) - (a.savedAt ?? 0);
