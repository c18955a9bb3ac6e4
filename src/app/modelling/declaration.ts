/** All that the page knows of one kind of model. The rest comes from its settings and its reports. */
import type { ComponentType } from 'react';
import type { Table } from '../../data/table.ts';
import type { ModelCommand } from '../../inference/export.ts';
import type { Report, Section } from '../../inference/report.ts';
import type { Setting, Specification } from '../../inference/settings.ts';
import type { TaskName, TaskOutput } from '../../workers/tasks.ts';
import type { ModellingId } from '../workspaces.ts';

type TaskGiving<Output> = {
  [Name in TaskName]: TaskOutput<Name> extends Output ? Name : never;
}[TaskName];

export interface ModelExample {
  /** Links and saved work rely on it, so it never changes. */
  id: string;
  /** In public/examples, beside its full credit and licence. */
  file: string;
  title: string;
  story: string;
  size: string;
  credit: string;
  /** Puts it away under this heading, with the others that have it. */
  group?: string;
  specification: Specification;
}

export interface PanelProps {
  table: Table;
  specification: Specification;
  /** Changes these settings, and fits. */
  onChoose(changes: Specification): void;
}

export interface Declaration {
  id: ModellingId;
  /** For the screen that is shown until a table is open. `rows` says what a table should hold. */
  welcome: { heading: string; line: string; rows: string };
  command: ModelCommand;
  settings: Setting[];
  tasks: { fit: TaskGiving<Report>; followUp: TaskGiving<Section[]> };
  examples: ModelExample[];
  /** The first settings for a table. With none, nothing is fitted until the user has chosen. */
  suggest(table: Table): Specification;
  /** Stands above the fields of the settings. */
  Panel?: ComponentType<PanelProps>;
}
