/**
 * The editor's keys. Its own commands take Alt, or Control and Command together on Apple's systems, where Option
 * types characters and Control alone moves the caret. Their letters are ones that no browser menu claims.
 */

interface Shortcut {
  readonly does: string;
  /** Modifiers and a key, joined by `+`. `Own` is the modifier above, and `Mod` is Control or Command. */
  readonly keys: readonly string[];
}

const PLAYING = {
  play: { does: 'Play or pause', keys: ['Own+K'] },
  back: { does: 'Skip back', keys: ['Own+J'] },
  forward: { does: 'Skip forward', keys: ['Own+L'] },
  slower: { does: 'Slower', keys: ['Own+,'] },
  faster: { does: 'Faster', keys: ['Own+.'] },
  playHere: { does: 'Play from the caret, or play the selection', keys: ['Own+P'] },
} satisfies Record<string, Shortcut>;

const CORRECTING = {
  nextLowConfidence: { does: 'Next low-confidence word', keys: ['F8', 'Own+U'] },
  previousLowConfidence: { does: 'Previous low-confidence word', keys: ['Shift+F8'] },
  nextGap: { does: 'Next sound without words', keys: ['Own+G'] },
  nextSpeakerCheck: { does: 'Next low-confidence speaker', keys: ['Own+W'] },
  previousSpeakerCheck: { does: 'Previous low-confidence speaker', keys: ['Own+Shift+W'] },
  confirm: { does: 'Mark as right, and go to the next', keys: ['Own+Y'] },
  speaker: { does: 'Change the speaker', keys: ['Own+M'] },
  transcribeAgain: { does: 'Transcribe again', keys: ['Own+A'] },
  find: { does: 'Find and replace', keys: ['Mod+F'] },
  undo: { does: 'Undo', keys: ['Mod+Z'] },
  redo: { does: 'Redo', keys: ['Mod+Shift+Z', 'Control+Y'] },
  shortcuts: { does: 'This list', keys: ['Own+/'] },
} satisfies Record<string, Shortcut>;

export const SHORTCUT_GROUPS = { Playing: PLAYING, Correcting: CORRECTING };
const SHORTCUTS = { ...PLAYING, ...CORRECTING };
export type CommandName = keyof typeof SHORTCUTS;
export type Commands = Record<CommandName, () => void>;

export const IS_APPLE = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? '');
const PUNCTUATION: Partial<Record<string, string>> = { Comma: ',', Period: '.', Slash: '/' };
const APPLE_SIGNS: Partial<Record<string, string>> = { Control: '⌃', Meta: '⌘', Shift: '⇧' };

/** A command's key combinations on one kind of system, each as modifiers and then the key. */
function combinations(name: CommandName, apple: boolean): string[][] {
  return SHORTCUTS[name].keys
    .filter((keys) => !(apple && keys.startsWith('Control')))
    .map((keys) => keys.replace('Own', apple ? 'Control+Meta' : 'Alt').replace('Mod', apple ? 'Meta' : 'Control'))
    .map((keys) => keys.split('+'));
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'altKey' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'isComposing'>;

/** The command that a key asks for. On a layout without Latin letters, the key's place counts. */
export function commandFor(press: KeyPress, apple = IS_APPLE): CommandName | undefined {
  if (press.isComposing) return undefined;
  const latin = /^[ -~]+$/.test(press.key);
  const key = latin ? press.key.toUpperCase() : (PUNCTUATION[press.code] ?? press.code.replace('Key', ''));
  // Some layouts need Shift to type a full stop or a slash.
  const shift = press.shiftKey && /\w/.test(key);
  const held = Object.entries({ Alt: press.altKey, Control: press.ctrlKey, Meta: press.metaKey, Shift: shift });
  const pressed = [...held.filter(([, down]) => down).map(([modifier]) => modifier), key].join('+');
  const names = Object.keys(SHORTCUTS) as CommandName[];
  return names.find((name) => combinations(name, apple).some((keys) => keys.join('+') === pressed));
}

/** As they are printed on this system's keyboard. */
export function keyLabels(name: CommandName): string[] {
  return combinations(name, IS_APPLE).map((keys) =>
    IS_APPLE ? keys.map((key) => APPLE_SIGNS[key] ?? key).join('') : keys.join('+').replace('Control', 'Ctrl'),
  );
}

/** Attributes for a button that does the same as a command. */
export function hint(name: CommandName): { title: string; 'aria-keyshortcuts': string } {
  return {
    title: `${SHORTCUTS[name].does} (${keyLabels(name)[0]})`,
    'aria-keyshortcuts': combinations(name, IS_APPLE)[0].join('+'),
  };
}
