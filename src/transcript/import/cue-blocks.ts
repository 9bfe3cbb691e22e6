/**
 * Finds the cues in an SRT or WebVTT file. One reader serves both, because real files mix the two.
 * It forgives whatever has only one meaning, and stops where text would otherwise be lost or mistimed.
 */
import { ProblemError } from '../../problems/problem.ts';
import { invalidSubtitles, type SubtitleFault } from '../../problems/import.ts';
import { parseClock } from '../clock.ts';
import type { TimeRange } from '../model.ts';

export interface CueBlock extends TimeRange {
  /** With their markup. */
  lines: string[];
}

/** Word processors turn the arrow into other dashes. */
const TIMING = /^(?:\d+\s+)?(\d[\d:.,]*)\s*(?:[-–—]{1,3} ?>|→)\s*(\d[\d:.,]*)(?:\s|$)/;
/** Lines that were surely meant as times, good or not: an arrow beside a time, and in SRT any two full times. */
const ARROW_BESIDE_TIME = /^(?:\d+\s+)?(?:\S{0,20}\s*-->\s*-?\d+:\d|-?\w+:\d\S{0,20}\s*-->)/;
const TWO_FULL_TIMES = /^\d+:\d\d:\d\d(?:[.,:]\d+\W+|\s*(?:[-–—]+ ?>|→)\s*)\d+:\d\d:\d\d/;
const CUE_NUMBER = /^\d+\.?$/;
const NOT_A_CUE = /^(?:WEBVTT|NOTE|STYLE|REGION|Region:|X-TIMESTAMP-MAP)(?!\w)/;

export function isWebVtt(text: string): boolean {
  return /^\s*WEBVTT/.test(text);
}

export function parseCueTime(text: string): number | undefined {
  // Some tools put a colon before the milliseconds. Two digits there would be frames, at a rate that we do not know.
  return text.includes(':') ? parseClock(text.replace(/:(?=\d{3}$)/, '.')) : undefined;
}

class CueReader {
  private readonly cues: CueBlock[] = [];
  private readonly lines: string[];
  private readonly isVtt: boolean;
  private numbered = false;

  constructor(
    text: string,
    private readonly fileName: string,
  ) {
    this.lines = text.split('\n').map((line) => line.trim());
    this.isVtt = isWebVtt(text);
  }

  private fail(fault: SubtitleFault, index: number): never {
    throw new ProblemError(invalidSubtitles(this.fileName, fault, index + 1, this.lines[index]));
  }

  private isTiming(index: number): boolean {
    const line = this.lines[index] ?? '';
    return ARROW_BESIDE_TIME.test(line) || (!this.isVtt && TWO_FULL_TIMES.test(line));
  }

  private timing(index: number): TimeRange {
    const [startSeconds, endSeconds] = TIMING.exec(this.lines[index])?.slice(1).map(parseCueTime) ?? [];
    if (startSeconds === undefined || endSeconds === undefined) this.fail('bad-time', index);
    if (endSeconds < startSeconds) this.fail('backwards', index);
    return { startSeconds, endSeconds };
  }

  private nextFilled(index: number): number {
    let next = index + 1;
    while (this.lines[next] === '') next++;
    return next;
  }

  /** Whether this line only names the cue below it. */
  private isIdentifier(index: number, afterBlank: boolean): boolean {
    if (!CUE_NUMBER.test(this.lines[index])) return this.isVtt && afterBlank && this.isTiming(index + 1);
    if (this.isTiming(index + 1)) return afterBlank || this.numbered;
    return afterBlank && this.isTiming(this.nextFilled(index)) && this.cues.at(-1)?.lines.length !== 0;
  }

  /** Whether text after a blank line can only be more of the cue above, or a heading above all cues. */
  private mayStandAlone(index: number): boolean {
    const cue = this.cues.at(-1);
    if (cue?.lines.length === 0 && !(CUE_NUMBER.test(this.lines[index]) && this.lines[index + 1])) return true;
    return !this.isVtt && !CUE_NUMBER.test(this.lines[index]) && (this.numbered || !cue);
  }

  read(): CueBlock[] {
    let aside = false;
    let inStyle = false;
    this.lines.forEach((line, index) => {
      if (!line) return;
      const afterBlank = !this.lines[index - 1];
      if (afterBlank) {
        // Style sheets are often written with blank lines inside, which WebVTT forbids.
        inStyle = line.startsWith('STYLE') || (inStyle && /[:{}]/.test(line));
        aside = this.isVtt && (inStyle || NOT_A_CUE.test(line));
      }
      if (this.isTiming(index) && (!aside || TIMING.test(line))) {
        this.cues.push({ ...this.timing(index), lines: [] });
        aside = inStyle = false;
      } else if (aside) return;
      else if (this.isIdentifier(index, afterBlank)) this.numbered ||= CUE_NUMBER.test(line);
      else if (!afterBlank || this.mayStandAlone(index)) this.cues.at(-1)?.lines.push(line);
      else this.fail('untimed', CUE_NUMBER.test(line) && this.lines[index + 1] ? index + 1 : index);
    });
    if (!this.cues.some((cue) => cue.lines.length > 0)) this.fail('no-cues', this.lines.findLastIndex(Boolean));
    return this.cues;
  }
}

export function readCueBlocks(text: string, fileName: string): CueBlock[] {
  return new CueReader(text, fileName).read();
}
