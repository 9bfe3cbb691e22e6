/**
 * Finds the cues in an SRT, WebVTT or SBV file. One reader serves all three, because real files mix them.
 * It forgives whatever has only one meaning, and leaves out and lists what it cannot time.
 */
import { GUESSES, outOfOrder, type SubtitleFault } from '../../problems/import.ts';
import { parseClock } from '../clock.ts';
import type { TimeRange } from '../model.ts';
import type { ImportLog } from './import-log.ts';

export interface CueBlock extends TimeRange {
  /** With their markup. */
  lines: string[];
  /** What follows the times on their line. */
  settings: string;
}

/** Word processors turn the arrow into other dashes. */
const TIMING = /^(?:\d+\s+)?(\d[\d:.,]*)\s*(?:[-–—]{1,3} ?>|→)\s*(\d[\d:.,]*)(?:\s|$)/;
const SBV_TIMING = /^(\d+:\d\d:\d\d\.\d+) ?, ?(\d+:\d\d:\d\d\.\d+)$/;
/** Lines that were surely meant as times, good or not: an arrow beside a time, and in SRT any two full times. */
const ARROW_BESIDE_TIME = /^(?:\d+\s+)?(?:\S{0,20}\s*-->\s*-?\d+:\d|-?\w+:\d\S{0,20}\s*-->)/;
const TWO_FULL_TIMES = /^\d+:\d\d:\d\d(?:[.,:]\d+\W+|\s*(?:[-–—]+ ?>|→)\s*)\d+:\d\d:\d\d/;
const CUE_NUMBER = /^\d+\.?$/;
const NOT_A_CUE = /^(?:WEBVTT|NOTE|STYLE|REGION|Region:|X-TIMESTAMP-MAP)(?!\w)/;
/** Where `cat` put one file straight after another's last line of text. */
const JOINED_HEADER = /(?<=\S\n?)WEBVTT(?<!-->.*\nWEBVTT|<v [^>]*>WEBVTT)(?: FILE| - .*)?(?=\n(?:[\w-]+[:=].*\n)*\n)/g;
const UNPADDED_TIME = /^\d+:(?:\d:\d\d?|\d\d:\d)\.\d{1,3} -->/m;
const LEADING_ZERO = /^[\d:]+\.0\d+ -->|--> [\d:]+\.0\d/m;

export function hasCueTimes(text: string): boolean {
  return text.split('\n').some((line) => ARROW_BESIDE_TIME.test(line.trim()) || TWO_FULL_TIMES.test(line.trim()));
}

export function isWebVtt(text: string): boolean {
  return /^\s*WEBVTT/.test(text);
}

export function parseCueTime(text: string): number | undefined {
  // Some tools put a colon before the milliseconds. Two digits there would be frames, at a rate that we do not know.
  return text.includes(':') ? parseClock(text.replace(/:(?=\d{3}$)/, '.')) : undefined;
}

class CueReader {
  private readonly cues: CueBlock[] = [];
  /** The cue that text now belongs to. One that is being left out is not among `cues`. */
  private open?: Pick<CueBlock, 'lines'>;
  private readonly lines: string[];
  private readonly isVtt: boolean;
  /** Older Teams files pad no field, so what follows the point is a count of milliseconds. */
  private readonly unpadded: boolean;
  private numbered = false;
  /** The lines at which another file's header stands. */
  private readonly headers = new Set<number>();

  constructor(
    text: string,
    private readonly log: ImportLog,
  ) {
    this.isVtt = isWebVtt(text);
    this.unpadded = this.isVtt && UNPADDED_TIME.test(text) && !LEADING_ZERO.test(text);
    this.lines = (this.isVtt ? text.replace(JOINED_HEADER, '\0') : text).split('\n').map((line, index) => {
      if (line.endsWith('\0')) this.headers.add(index + 1);
      return line.replace('\0', '').trim();
    });
  }

  private leaveOut(fault: SubtitleFault, index: number): void {
    this.log.leaveOut(fault, index + 1, this.lines[index]);
    this.open = { lines: [] };
  }

  private isTiming(index: number): boolean {
    const line = this.lines[index] ?? '';
    return ARROW_BESIDE_TIME.test(line) || (!this.isVtt && TWO_FULL_TIMES.test(line));
  }

  private seconds(time: string): number | undefined {
    if (!this.unpadded) return parseCueTime(time);
    if (/\.[1-9]\d?$/.test(time)) this.log.note(GUESSES.unpadded);
    return parseCueTime(time.replace(/(?<=\.)\d+$/, (milliseconds) => milliseconds.padStart(3, '0')));
  }

  private openCue(index: number): void {
    const line = this.lines[index];
    const match = TIMING.exec(line) ?? SBV_TIMING.exec(line);
    const [startSeconds, endSeconds] = match?.slice(1).map((time) => this.seconds(time)) ?? [];
    if (!match || startSeconds === undefined || endSeconds === undefined) return this.leaveOut('bad-time', index);
    if (endSeconds < startSeconds) return this.leaveOut('backwards', index);
    if (endSeconds < (this.cues.at(-1)?.startSeconds ?? 0)) this.log.note(outOfOrder(index + 1));
    const cue = { startSeconds, endSeconds, settings: line.slice(match[0].length), lines: [] };
    this.cues.push((this.open = cue));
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
    return afterBlank && this.isTiming(this.nextFilled(index)) && this.open?.lines.length !== 0;
  }

  /** Whether text after a blank line can only be more of the cue above, or a heading above all cues. */
  private mayStandAlone(index: number): boolean {
    const cue = this.open;
    if (cue?.lines.length === 0 && !(CUE_NUMBER.test(this.lines[index]) && this.lines[index + 1])) return true;
    return !this.isVtt && !CUE_NUMBER.test(this.lines[index]) && (this.numbered || !cue);
  }

  read(): CueBlock[] {
    let aside = false;
    let inStyle = false;
    this.lines.forEach((line, index) => {
      if (!line) return;
      const afterBlank = !this.lines[index - 1];
      if (this.headers.has(index)) aside = true;
      else if (afterBlank) {
        // Style sheets are often written with blank lines inside, which WebVTT forbids.
        inStyle = line.startsWith('STYLE') || (inStyle && /[:{}]/.test(line));
        aside = this.isVtt && (inStyle || NOT_A_CUE.test(line));
      }
      if (this.isTiming(index) && (!aside || TIMING.test(line))) {
        this.openCue(index);
        aside = inStyle = false;
      } else if (aside) return;
      else if (this.isIdentifier(index, afterBlank)) this.numbered ||= CUE_NUMBER.test(line);
      else if (!afterBlank || this.mayStandAlone(index)) this.open?.lines.push(line);
      else {
        this.leaveOut('untimed', CUE_NUMBER.test(line) && this.lines[index + 1] ? index + 1 : index);
        this.open?.lines.push(line);
      }
    });
    return this.cues;
  }
}

export function readCueBlocks(text: string, log: ImportLog): CueBlock[] {
  return new CueReader(text, log).read();
}
