/** The limits that a cue breaks. */
import { widthOf } from '../writing.ts';
import type { Cue } from './cues.ts';
import { narrowWidth } from './limits.ts';

export interface CueFault {
  readonly kind: 'wide' | 'lines' | 'short' | 'long' | 'fast' | 'close';
  readonly text: string;
}

/** Times are whole milliseconds, and limits need not be. */
const ROUNDING_SECONDS = 0.0015;

/** The next cue that would be shown in this one's place, if it comes soon. Other channels speak when they like. */
export function rivalOf(cues: readonly Cue[], index: number): Cue | undefined {
  const { channel, position } = cues[index];
  return cues.slice(index + 1, index + 4).find((next) => next.channel === channel && next.position === position);
}

export function faultsOf(cues: readonly Cue[], index: number): CueFault[] {
  const { start, end, lines, words, limits, language, tooFast } = cues[index];
  const widest = Math.max(...lines.slice(0, words.length).map((line) => widthOf(line, narrowWidth(language))));
  const blankSeconds = (rivalOf(cues, index)?.start ?? Infinity) - end;
  const faults: CueFault[] = [];
  const add = (kind: CueFault['kind'], text: string): number => faults.push({ kind, text });
  if (widest > limits.lineCharacters) add('wide', `Line of ${widest} characters`);
  if (words.length > limits.lines) add('lines', `${words.length} lines`);
  if (end - start < limits.minSeconds - ROUNDING_SECONDS) add('short', 'Too short');
  if (end - start > limits.maxSeconds + ROUNDING_SECONDS) add('long', 'Too long');
  if (tooFast) add('fast', 'Too fast');
  if (blankSeconds < limits.gapSeconds - ROUNDING_SECONDS)
    add('close', blankSeconds < 0 ? 'Overlaps the next' : 'Too close to the next');
  return faults;
}
