const CONTROLS: [option: RegExp, words: string][] = [
  [/--decimal point or --decimal comma/, 'the decimal mark'],
  [/--decimal comma/, 'the comma as decimal mark'],
  [/--separator none or --separator \w+/, 'the separator'],
  [/; choose another with --data-set/, ''],
  [/ --decode-floats applies it\./, ''],
  [/ with --(separator|encoding)/, ''],
  [/with --sheet, choose among the others:/, 'the workbook also has'],
  [/use --keep-summaries/, 'read the file with "Totals and means are data"'],
  [/choose --skip-lines \d+/, 'let the table start there'],
  [/--encoding/, 'another encoding'],
  [/use --tables .*/, 'read the file with "Each unit is a table".'],
  [/ with --tables/, ' as labels'],
  [/ in --tables/, ' as labels'],
  [/--tables cannot tell/, 'it is unclear'],
];

/** The reader's messages name options of the command line. In the page they name its controls. */
export function inPageWords(message: string): string {
  return CONTROLS.reduce((text, [option, words]) => text.replace(option, words), message);
}
