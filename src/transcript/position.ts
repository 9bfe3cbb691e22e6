import { POSITIONS, type Position } from './model.ts';

export type Row = 'bottom' | 'middle' | 'top';
export type Column = 'left' | 'center' | 'right';

const ROWS: Row[] = ['bottom', 'middle', 'top'];
const COLUMNS: Column[] = ['left', 'center', 'right'];

/** From 1 to 9, as on a numeric keypad. */
export function keypadNumber(position: Position = 'bottom'): number {
  return POSITIONS.indexOf(position) + 1;
}

/** The usual position, and any number that names none, give undefined. */
export function positionOfNumber(keypad: number): Position | undefined {
  return keypad === keypadNumber() ? undefined : POSITIONS[keypad - 1];
}

export function positionAt(row: Row, column: Column): Position | undefined {
  return positionOfNumber(3 * ROWS.indexOf(row) + COLUMNS.indexOf(column) + 1);
}

export function rowOf(position?: Position): Row {
  return ROWS[Math.floor((keypadNumber(position) - 1) / 3)];
}

export function columnOf(position?: Position): Column {
  return COLUMNS[(keypadNumber(position) - 1) % 3];
}

/** The third of the picture in which a share of its height lies, counted from the top. */
export function rowAt(share: number): Row {
  return share < 1 / 3 ? 'top' : share < 2 / 3 ? 'middle' : 'bottom';
}

export function columnAt(share: number): Column {
  return share < 1 / 3 ? 'left' : share > 2 / 3 ? 'right' : 'center';
}
