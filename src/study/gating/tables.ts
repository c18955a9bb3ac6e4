/** Gate statistics as tables: a line for each gate of each sample, or a line for each sample. */
import {
  type Cell,
  type CsvColumn,
  csvChunks,
  sixDigits,
  unusedName,
} from '../../data/write/csv.ts';
import type { Failure } from '../outcomes.ts';
import type { GateCount, GatedSample } from './statistics.ts';

export function percentsOf({ count, parentCount }: GateCount, rows: number) {
  return {
    ofParent: sixDigits((100 * count) / parentCount),
    ofAll: sixDigits((100 * count) / rows),
  };
}

interface Measure {
  name: string;
  of(gate: GateCount, sample: GatedSample): Cell;
}

function measuresOf(samples: GatedSample[]): Measure[] {
  const markers = new Set(samples.flatMap((sample) => sample.markers));
  return [
    { name: 'count', of: ({ count }) => count },
    { name: 'percent_of_parent', of: (gate, { rows }) => percentsOf(gate, rows).ofParent },
    { name: 'percent_of_all', of: (gate, { rows }) => percentsOf(gate, rows).ofAll },
    ...[...markers].map(
      (marker): Measure => ({
        name: `median_${marker}`,
        of: ({ medians }, { markers }) => sixDigits(medians[markers.indexOf(marker)] ?? Number.NaN),
      }),
    ),
  ];
}

/** Each file that failed has a line after the others, so that none goes unseen. */
function withFailures(columns: CsvColumn[], lines: number, failures: Failure[]): Iterable<string> {
  const all = columns.map(
    ({ name, cell }, j): CsvColumn => ({
      name,
      cell: (line) => (line < lines ? cell(line) : j === 0 ? failures[line - lines].file : ''),
    }),
  );
  if (failures.length > 0)
    all.push({ name: 'problem', cell: (line) => failures[line - lines]?.failure ?? '' });
  return csvChunks(all, lines + failures.length);
}

export function longGateCsv(samples: GatedSample[], failures: Failure[] = []): Iterable<string> {
  const lines = samples.flatMap((sample) => sample.gates.map((gate) => ({ sample, gate })));
  const columns: CsvColumn[] = [
    { name: 'sample', cell: (line) => lines[line].sample.name },
    { name: 'gate', cell: (line) => lines[line].gate.name },
    { name: 'path', cell: (line) => lines[line].gate.path.join('/') },
    ...measuresOf(samples).map(({ name, of }) => ({
      name,
      cell: (line: number) => of(lines[line].gate, lines[line].sample),
    })),
  ];
  return withFailures(columns, lines.length, failures);
}

/** A gate that a sample lacks has empty cells. */
export function wideGateCsv(samples: GatedSample[], failures: Failure[] = []): Iterable<string> {
  const byId = samples.map(({ gates }) => new Map(gates.map((gate) => [gate.id, gate])));
  const gates = [...new Map(byId.flatMap((own) => [...own])).values()];
  const taken: string[] = [];
  for (const { path } of gates) taken.push(unusedName(path.join('/'), taken));
  const columns: CsvColumn[] = [
    { name: 'sample', cell: (line) => samples[line].name },
    { name: 'events', cell: (line) => samples[line].rows },
    ...measuresOf(samples).flatMap(({ name, of }) =>
      gates.map(({ id }, k) => ({
        name: `${name} | ${taken[k]}`,
        cell(line: number) {
          const gate = byId[line].get(id);
          return gate ? of(gate, samples[line]) : '';
        },
      })),
    ),
  ];
  return withFailures(columns, samples.length, failures);
}
