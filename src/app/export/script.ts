export interface CommandLine {
  line: string;
  /** By name, the files that the line reads besides the data. */
  files: Record<string, string>;
  /** Where `skewmix fit` cannot repeat the result: why, and what the line does instead. */
  note?: string;
}

/**
 * One file that writes the command's side files and then runs it. Those are JSON, in which no line
 * is a bare END, and the quotes around that word keep the shell from reading anything inside.
 */
export function shellScript({ line, files, note }: CommandLine): string {
  const written = Object.entries(files).map(
    ([name, text]) => `cat > ${name} <<'END'\n${text.trimEnd()}\nEND`,
  );
  const head = ['#!/bin/sh', '# Run this in the folder of the data file.'];
  for (const name of Object.keys(files)) head.push(`# It writes ${name} there.`);
  if (note) head.push(`# ${note}`);
  return `${[[...head, 'set -e'].join('\n'), ...written, line].join('\n\n')}\n`;
}
