/** Names for key presses. A combination is its modifiers, in a fixed order, and then its key, joined by `+`. */

export const IS_APPLE = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? '');
const PUNCTUATION: Partial<Record<string, string>> = { Comma: ',', Period: '.', Slash: '/' };
const SPELLED: Partial<Record<string, string>> = { '+': 'Plus', ' ': 'Space' };
const PRINTED: Partial<Record<string, string>> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Escape: 'Esc',
};
const APPLE_SIGNS: Partial<Record<string, string>> = { Control: '⌃', Alt: '⌥', Meta: '⌘', Shift: '⇧' };

export type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'altKey' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'isComposing'
>;

function withModifiers(key: string, press: KeyPress): string {
  // Some layouts need Shift to type a full stop or a slash.
  const shift = press.shiftKey && /\w/.test(key);
  const held = Object.entries({ Alt: press.altKey, Control: press.ctrlKey, Meta: press.metaKey, Shift: shift });
  return [...held.filter(([, down]) => down).map(([modifier]) => modifier), key].join('+');
}

/**
 * The combinations that a press counts as, the most exact first: a key of the number pad is also what it types. On a
 * layout without Latin letters, the key's place counts.
 */
export function combinationsOf(press: KeyPress): string[] {
  if (press.isComposing || /^(Alt|AltGraph|Control|Meta|Shift)$/.test(press.key)) return [];
  const typed = SPELLED[press.key] ?? (press.key.length === 1 ? press.key.toUpperCase() : press.key);
  const isNamed = /^[ -~]+$/.test(press.key) && !/^(Dead|Unidentified)$/.test(press.key);
  const key = isNamed ? typed : (PUNCTUATION[press.code] ?? press.code.replace('Key', ''));
  const keys = press.code.startsWith('Numpad') ? [press.code, key] : [key];
  return keys.filter(Boolean).map((each) => withModifiers(each, press));
}

/** Without these, text could not be corrected, nor the page left from the keyboard. */
export function isReserved(combination: string): boolean {
  return /^(Shift\+)?(Tab|Enter|Backspace|Delete|Arrow\w+)$|^(Control|Meta)\+[ACVX]$/.test(combination);
}

export function typesCharacter(combination: string): boolean {
  return /^(Shift\+)?(.|Plus|Space|Digit\d|Numpad\w+)$/.test(combination);
}

/** As it is printed on this system's keyboard. */
export function printed(combination: string): string {
  const keys = combination.split('+').map((key) => PRINTED[key] ?? key.replace(/^Numpad/, 'Num '));
  return IS_APPLE ? keys.map((key) => APPLE_SIGNS[key] ?? key).join('') : keys.join('+').replace('Control', 'Ctrl');
}
