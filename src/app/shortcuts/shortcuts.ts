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
  highlight: { does: 'Highlight, or open the highlight’s note', keys: ['Own+N'] },
  quote: { does: 'Copy as a quote', keys: ['Own+O'] },
  find: { does: 'Find and replace', keys: ['Mod+F'] },
  undo: { does: 'Undo', keys: ['Mod+Z'] },
  redo: { does: 'Redo', keys: ['Mod+Shift+Z', 'Control+Y'] },
  switchView: { does: 'Switch between the text and the subtitles', keys: ['Own+C'] },
  shortcuts: { does: 'This list', keys: ['Own+/'] },
} satisfies Record<string, Shortcut>;

const SUBTITLING = {
  previousCue: { does: 'Previous cue', keys: ['Own+ArrowUp'] },
  nextCue: { does: 'Next cue', keys: ['Own+ArrowDown'] },
  playCue: { does: 'Play this cue', keys: ['Own+P'] },
  splitCue: { does: 'Split at the caret', keys: ['Mod+Enter'] },
  mergeCue: { does: 'Merge with the next cue', keys: ['Own+M'] },
  addCue: { does: 'Add a cue at the playhead', keys: ['Own+N'] },
  deleteCue: { does: 'Delete this cue', keys: ['Own+X'] },
  italics: { does: 'Italics', keys: ['Mod+I'] },
  raiseCue: { does: 'Show at the top', keys: ['Own+R'] },
  startHere: { does: 'Start at the playhead', keys: ['Own+I'] },
  endHere: { does: 'End at the playhead', keys: ['Own+O'] },
  nudgeEarlier: { does: 'A frame earlier', keys: ['Own+Shift+J'] },
  nudgeLater: { does: 'A frame later', keys: ['Own+Shift+L'] },
  nextProblem: { does: 'Next problem', keys: ['F8', 'Own+U'] },
  fixAll: { does: 'Fix all that needs no rewording', keys: ['Own+Y'] },
} satisfies Record<string, Shortcut>;

export const SHORTCUT_GROUPS = { Playing: PLAYING, Correcting: CORRECTING, 'In the subtitles view': SUBTITLING };
const SHORTCUTS = { ...PLAYING, ...CORRECTING, ...SUBTITLING };
export type CommandName = keyof typeof SHORTCUTS;
export type Commands = Record<Exclude<CommandName, keyof typeof SUBTITLING>, () => void>;
export type CueCommands = Record<keyof typeof SUBTITLING, () => void>;

export const IS_APPLE = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? '');
const PUNCTUATION: Partial<Record<string, string>> = { Comma: ',', Period: '.', Slash: '/' };
const ARROWS: Partial<Record<string, string>> = { ArrowUp: '↑', ArrowDown: '↓' };
const APPLE_SIGNS: Partial<Record<string, string>> = { Control: '⌃', Meta: '⌘', Shift: '⇧' };

/** A command's key combinations on one kind of system, each as modifiers and then the key. */
function combinations(name: CommandName, apple: boolean): string[][] {
  return SHORTCUTS[name].keys
    .filter((keys) => !(apple && keys.startsWith('Control')))
    .map((keys) => keys.replace('Own', apple ? 'Control+Meta' : 'Alt').replace('Mod', apple ? 'Meta' : 'Control'))
    .map((keys) => keys.split('+'));
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'altKey' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'isComposing'>;

/** Which of `names` a key asks for. On a layout without Latin letters, the key's place counts. */
function chosen<Name extends CommandName>(names: Name[], press: KeyPress, apple: boolean): Name | undefined {
  if (press.isComposing) return undefined;
  const latin = /^[ -~]+$/.test(press.key);
  const key = latin ? press.key.toUpperCase() : (PUNCTUATION[press.code] ?? press.code.replace('Key', ''));
  // Some layouts need Shift to type a full stop or a slash.
  const shift = press.shiftKey && /\w/.test(key);
  const held = Object.entries({ Alt: press.altKey, Control: press.ctrlKey, Meta: press.metaKey, Shift: shift });
  const pressed = [...held.filter(([, down]) => down).map(([modifier]) => modifier), key].join('+');
  return names.find((name) =>
    combinations(name, apple).some((keys) => keys.join('+').toUpperCase() === pressed.toUpperCase()),
  );
}

export function commandFor(press: KeyPress, apple = IS_APPLE): keyof Commands | undefined {
  return chosen(Object.keys({ ...PLAYING, ...CORRECTING }) as (keyof Commands)[], press, apple);
}

/** In the subtitles view, these come before the others. */
export function cueCommandFor(press: KeyPress, apple = IS_APPLE): keyof CueCommands | undefined {
  return chosen(Object.keys(SUBTITLING) as (keyof CueCommands)[], press, apple);
}

/** As they are printed on this system's keyboard. */
export function keyLabels(name: CommandName): string[] {
  return combinations(name, IS_APPLE)
    .map((keys) => keys.map((key) => ARROWS[key] ?? key))
    .map((keys) =>
      IS_APPLE ? keys.map((key) => APPLE_SIGNS[key] ?? key).join('') : keys.join('+').replace('Control', 'Ctrl'),
    );
}

export function labelOf(name: CommandName): string {
  return SHORTCUTS[name].does;
}

/** Attributes for a button that does the same as a command. */
export function hint(name: CommandName): { title: string; 'aria-keyshortcuts': string } {
  return {
    title: `${SHORTCUTS[name].does} (${keyLabels(name)[0]})`,
    'aria-keyshortcuts': combinations(name, IS_APPLE)[0].join('+'),
  };
}
