// For a family that has no step of its own: the host fills the sheet, row by row.

declare function fillSheet(sheet: usize): void;

export function plain(_parameters: usize, sheet: usize, _table: usize): void {
  fillSheet(sheet);
}
