import { beforeEach, expect, test, vi } from 'vitest';
import { combinationsOf, isReserved } from '../../../src/app/shortcuts/keys.ts';
import { ownKeys } from '../../../src/app/shortcuts/own-keys.ts';
import { commandFor, cueCommandFor, setOwnKey } from '../../../src/app/shortcuts/shortcuts.ts';

vi.mock('../../../src/app/shortcuts/own-keys.ts', () => ({ ownKeys: { value: {} } }));
beforeEach(() => void (ownKeys.value = {}));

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

test('an own key is taken from the command that had it, until it is removed', () => {
  const f8 = press('F8', 'F8');
  setOwnKey('back', 'F8');
  expect([commandFor(f8, false), cueCommandFor(f8, false)]).toEqual(['back', undefined]);
  setOwnKey('forward', 'F8');
  expect(ownKeys.value).toEqual({ forward: 'F8' });
  setOwnKey('playCue', 'F8');
  expect([commandFor(f8, false), cueCommandFor(f8, false)]).toEqual(['nextLowConfidence', 'playCue']);
  setOwnKey('playCue', undefined);
  expect(cueCommandFor(f8, false)).toBe('nextProblem');
});

test.each([
  [press('+', 'NumpadAdd'), press('+', 'Equal', { shiftKey: true })],
  [press('F13', 'F13', { ctrlKey: true, shiftKey: true }), press('F13', 'F13', { ctrlKey: true })],
  [press(' ', 'Space', { ctrlKey: true }), press(' ', 'Space')],
  [press('Dead', 'KeyE', { altKey: true }), press('Dead', 'KeyU', { altKey: true })],
])('a pedal’s key %j is told from a key like it', (pedal, other) => {
  setOwnKey('playWhileHeld', combinationsOf(pedal)[0]);
  expect([commandFor(pedal, true), commandFor(other, true)]).toEqual(['playWhileHeld', undefined]);
});

test('a modifier alone is no key, and the keys for editing cannot be taken', () => {
  expect(combinationsOf(press('Control', 'ControlLeft', { ctrlKey: true }))).toEqual([]);
  const keys = ['Enter', 'Shift+ArrowLeft', 'Control+V', 'Control+Enter', 'F9'];
  expect(keys.filter(isReserved)).toEqual(['Enter', 'Shift+ArrowLeft', 'Control+V']);
});
