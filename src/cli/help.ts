import { type Command, usageOf } from './command.ts';
import { wrap } from './terminal.ts';

export function helpOf(command: Command, others: Command[] = []): string {
  const entry = (term: string, text: string) => {
    const indent = ' '.repeat(26);
    const [first, ...rest] = text.split('\n').flatMap((paragraph) => wrap(paragraph, 72));
    const lead =
      term.length < 23 ? [`  ${term.padEnd(24)}${first}`] : [`  ${term}`, indent + first];
    return [...lead, ...rest.map((line) => indent + line)].join('\n');
  };
  const options = Object.entries(command.options).map(([name, { placeholder, help }]) =>
    entry(`--${name} ${placeholder ?? ''}`.trim(), help),
  );
  const sections = [
    `Usage: ${usageOf(command)}`,
    command.summary,
    [
      'Options:',
      ...options,
      entry('--help', 'Show this help.'),
      entry('--version', 'Show the version.'),
    ].join('\n'),
  ];
  if (others.length > 0) {
    const commands = others.map(({ name, summary }) => entry(name, summary));
    sections.push(['Commands, each with its own --help:', ...commands].join('\n'));
  }
  return sections.join('\n\n');
}
