/** Each row's class in one file, as its teacher has it. */

import type { Pipeline } from '../../cytometry/preparation/pipeline.ts';
import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import { groupsOf } from '../../data/model-schema.ts';
import type { Column, Table } from '../../data/table.ts';
import { cellText } from '../../data/written.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import type { Classes } from '../../mixture/training/train.ts';
import { classNameOf, type Teacher } from './teacher.ts';

/** A number is unlabelled however it is spelled, so that 0 also covers 0.0. */
function classesIn(column: Column, rows: number, unlabelled: string | undefined): Classes {
  const places = new Map<string, number>();
  const skipped = unlabelled?.trim() ? Number(unlabelled) : Number.NaN;
  const classOf = new Int32Array(rows).map((_, row) => {
    const text = cellText(column, row);
    const isSkipped = column.kind === 'number' && column.values[row] === skipped;
    if (text === '' || text === unlabelled || isSkipped) return -1;
    if (!places.has(text)) places.set(text, places.size);
    return places.get(text) ?? -1;
  });
  return { names: [...places.keys()], classOf };
}

async function classesOfGates(
  ids: number[],
  pipeline: Pipeline,
  preparation: Preparation,
  rows: number,
) {
  const gates = preparation.gates.filter(({ id }) => ids.includes(id));
  const classOf = new Int32Array(rows).fill(-1);
  const isTaken = new Uint8Array(rows);
  for (const [k, { id }] of gates.entries()) {
    const mask = await pipeline.mask({ ...preparation, active: id });
    for (let row = 0; row < rows; row++) {
      if (!mask[row]) continue;
      classOf[row] = isTaken[row] ? -1 : k;
      isTaken[row] = 1;
    }
  }
  return { names: gates.map((gate) => classNameOf(preparation.gates, gate)), classOf };
}

/** Nothing, where the file lacks the column of labels. */
export async function classesOf(
  teacher: Teacher,
  table: Table,
  pipeline: Pipeline,
  preparation: Preparation,
): Promise<Classes | undefined> {
  if (teacher.kind === 'gates')
    return classesOfGates(teacher.ids, pipeline, preparation, table.rows);
  if (teacher.kind === 'column') {
    const column = table.columns.find(({ name }) => name === teacher.column);
    return column && classesIn(column, table.rows, teacher.unlabelled);
  }
  const { model, transforms, names } = teacher;
  const { dataset } = await pipeline.prepare({ ...preparation, transforms }, model.columns);
  const cluster = await classify(dataset, model, groupsOf(teacher));
  return { names, classOf: Int32Array.from(cluster, (number) => number - 1) };
}
