/**
 * The editor's keys. Its own commands take Alt, or Control and Command together on Apple's systems, where Option
 * types characters and Control alone moves the caret. Their letters are ones that no browser menu claims.
 */
import { combinationsOf, IS_APPLE, printed, type KeyPress } from './keys.ts';
import { ownKeys } from './own-keys.ts';

interface Shortcut {
  readonly does: string;
  /** Modifiers and a key, joined by `+`. `Own` is the modifier above, and `Mod` is Control or Command. */
  readonly keys: readonly string[];
}

const PLAYING = {
  play: { does: 'Play or pause', keys: ['Escape', 'Own+K'] },
  playWhileHeld: { does: 'Play while the key is down', keys: [] },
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

const NAMES = Object.keys(SHORTCUTS) as CommandName[];
const isForCues = (name: CommandName): boolean => name in SUBTITLING;

/** A command's keys: the user's own, and then those that it comes with, unless the user has given them away. */
function keysOf(name: CommandName, apple: boolean): string[] {
  const own = ownKeys.value;
  // Outside the subtitles view, a key of a cue's command is free.
  const taken = NAMES.filter((other) => other === name || isForCues(name) || !isForCues(other)).map(
    (other) => own[other],
  );
  const usual = (SHORTCUTS[name] as Shortcut).keys
    .filter((keys) => !(apple && keys.startsWith('Control')))
    .map((keys) => keys.replace('Own', apple ? 'Control+Meta' : 'Alt').replace('Mod', apple ? 'Meta' : 'Control'))
    .filter((keys) => !taken.includes(keys));
  return own[name] ? [own[name], ...usual] : usual;
}

export function commandsWithKey(combination: string, apple = IS_APPLE): CommandName[] {
  return NAMES.filter((name) => keysOf(name, apple).includes(combination));
}

/** A key is the user's own for one command only. */
export function setOwnKey(name: CommandName, combination: string | undefined): void {
  const others = Object.entries(ownKeys.value).filter(([other, keys]) => other !== name && keys !== combination);
  ownKeys.value = Object.fromEntries(combination ? [...others, [name, combination]] : others);
}

function commandsFor(press: KeyPress, apple: boolean): CommandName[] {
  return combinationsOf(press).flatMap((combination) => commandsWithKey(combination, apple));
}

export function commandFor(press: KeyPress, apple = IS_APPLE): keyof Commands | undefined {
  return commandsFor(press, apple).find((name) => !isForCues(name)) as keyof Commands | undefined;
}

/** In the subtitles view, these come before the others. */
export function cueCommandFor(press: KeyPress, apple = IS_APPLE): keyof CueCommands | undefined {
  return commandsFor(press, apple).find(isForCues) as keyof CueCommands | undefined;
}

export function keyLabels(name: CommandName): string[] {
  return keysOf(name, IS_APPLE).map(printed);
}

export function labelOf(name: CommandName): string {
  return SHORTCUTS[name].does;
}

/** Attributes for a button that does the same as a command. */
export function hint(name: CommandName): { title: string; 'aria-keyshortcuts'?: string } {
  const keys = keysOf(name, IS_APPLE).at(0);
  return { title: keys ? `${labelOf(name)} (${printed(keys)})` : labelOf(name), 'aria-keyshortcuts': keys };
}
