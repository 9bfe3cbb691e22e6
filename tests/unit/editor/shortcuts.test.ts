import { expect, test } from 'vitest';
import { commandFor } from '../../../src/app/shortcuts/shortcuts.ts';

const press = (key, code, held = {}) => ({
  ...{ key, code, altKey: false, ctrlKey: false, metaKey: false, shiftKey: false, isComposing: false },
  ...held,
});

test('keys that type or move the caret are left alone', () => {
  expect(commandFor(press('˚', 'KeyK', { altKey: true }), true)).toBeUndefined();
  expect(commandFor(press('k', 'KeyK', { ctrlKey: true }), true)).toBeUndefined();
  expect(commandFor(press('y', 'KeyY', { ctrlKey: true }), true)).toBeUndefined();
  expect(commandFor(press('ł', 'KeyL', { altKey: true, ctrlKey: true }), false)).toBeUndefined();
  expect(commandFor(press('F8', 'F8', { isComposing: true }), false)).toBeUndefined();
});

test('a command goes by its letter, or by its place on a layout without Latin letters', () => {
  expect(commandFor(press('k', 'KeyK', { ctrlKey: true, metaKey: true }), true)).toBe('play');
  expect(commandFor(press('k', 'KeyV', { altKey: true }), false)).toBe('play');
  expect(commandFor(press('л', 'KeyK', { altKey: true }), false)).toBe('play');
  expect(commandFor(press('.', 'Comma', { altKey: true, shiftKey: true }), false)).toBe('faster');
  expect(commandFor(press('Z', 'KeyZ', { metaKey: true, shiftKey: true }), true)).toBe('redo');
});
