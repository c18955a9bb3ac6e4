/** Spreadsheets run text that starts like a formula, even in quotes. An apostrophe stops that. */

/** Text that seems guarded already gets a second apostrophe, so that it reads back with its own. */
const FORMULA = /^'*(\s*[=+\-@]|[\t\r])/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;

export const guarded = (text: string) =>
  FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;

/** '+LPS is +LPS, whereas '+LPS' is in single quotes. */
export const unguarded = (text: string) =>
  text[0] === "'" && !text.endsWith("'") && FORMULA.test(text) ? text.slice(1).trim() : text;
