/** Chooses all of a passage's cue and line breaks together, as the cheapest path through its words. */
import type { Word } from '../model.ts';
import { widthOf } from '../writing.ts';
import { breakCosts } from './break-costs.ts';
import { narrowWidth, type CueLimits } from './limits.ts';

/** Weights beside the break costs, which run from 0 to 15 between words. */
const COST = {
  cue: 6,
  line: 2,
  lineBreakShare: 0.6,
  unevenLines: 8,
  emptiness: 4,
  tooBrief: 40,
  secondOfSilence: 8,
  sentenceRunOn: 5,
};
/** A viewer expects the text to change after a pause longer than this. */
const PAUSE_SECONDS = 0.5;

interface Lines {
  cost: number;
  /** The index of each line's first word, then the index after the last word. */
  borders: number[];
}

class Passage {
  private readonly breaks: number[];
  /** The width of all words before each index. */
  private readonly offsets = [0];
  private readonly indents: number[];
  /** Results of `lines` for the cue end now being tried, by first word and line count. */
  private readonly knownLines = new Map<number, Lines | undefined>();

  constructor(
    private readonly words: readonly Word[],
    private readonly limits: CueLimits,
    language: string,
  ) {
    const narrow = narrowWidth(language);
    this.breaks = breakCosts(words, language);
    this.indents = words.map((word) => (word.text.startsWith(' ') ? narrow : 0));
    words.forEach((word, index) => this.offsets.push(this.offsets[index] + widthOf(word.text, narrow)));
  }

  private width(from: number, to: number): number {
    return this.offsets[to] - this.offsets[from] - this.indents[from];
  }

  private fitsLine(from: number, to: number): boolean {
    return to - from === 1 || this.width(from, to) <= this.limits.lineCharacters;
  }

  /** The best way to set these words on at most `count` lines, and on one if they fit. */
  lines(from: number, to: number, count: number): Lines | undefined {
    if (this.fitsLine(from, to)) return { cost: 0, borders: [from, to] };
    if (count === 1) return undefined;
    const key = from * this.limits.lines + count;
    if (!this.knownLines.has(key)) this.knownLines.set(key, this.brokenLines(from, to, count));
    return this.knownLines.get(key);
  }

  private brokenLines(from: number, to: number, count: number): Lines | undefined {
    let best: Lines | undefined;
    for (let split = from + 1; this.fitsLine(from, split); split++) {
      const rest = this.lines(split, to, count - 1);
      if (!rest) continue;
      const unevenness = (this.width(from, split) - this.width(split, rest.borders[1])) / this.limits.lineCharacters;
      const cost =
        rest.cost + COST.line + COST.lineBreakShare * this.breaks[split] + COST.unevenLines * unevenness ** 2;
      if (!best || cost < best.cost) best = { cost, borders: [from, ...rest.borders] };
    }
    return best;
  }

  private cueCost(from: number, to: number): number {
    const { words, limits } = this;
    const roomSeconds = (to < words.length ? words[to].start : words[to - 1].end) - words[from].start;
    const brevity = Math.max(0, 1 - (roomSeconds - limits.gapSeconds) / limits.minSeconds);
    const emptiness = Math.max(0, 1 - this.width(from, to) / limits.lineCharacters);
    const brevityCost = brevity > 0 ? (COST.tooBrief * (1 + brevity)) / 2 : 0;
    return COST.cue + this.breaks[to] + brevityCost + COST.emptiness * emptiness ** 2;
  }

  /** The cost of keeping the words on both sides of `index` in the cue that ends at `to`. */
  private joinCost(index: number, to: number): number {
    const silenceSeconds = Math.max(0, this.words[index].start - this.words[index - 1].end - PAUSE_SECONDS);
    const runsOn = this.breaks[index] === 0 && this.breaks[to] > 0;
    return COST.secondOfSilence * silenceSeconds + (runsOn ? COST.sentenceRunOn : 0);
  }

  cues(): number[][] {
    const { words, limits } = this;
    const cheapest: Lines[] = [{ cost: 0, borders: [] }];
    for (let to = 1; to <= words.length; to++) {
      let joinsCost = 0;
      this.knownLines.clear();
      for (let from = to - 1; from >= 0; from--) {
        if (from < to - 1) {
          if (words[to - 1].end - words[from].start > limits.maxSeconds) break;
          joinsCost += this.joinCost(from + 1, to);
        }
        const lines = this.lines(from, to, limits.lines);
        if (!lines) break;
        const cost = cheapest[from].cost + lines.cost + joinsCost + this.cueCost(from, to);
        if (!cheapest[to] || cost < cheapest[to].cost) cheapest[to] = { cost, borders: lines.borders };
      }
    }
    const cues: number[][] = [];
    for (let to = words.length; to > 0; to = cheapest[to].borders[0]) cues.push(cheapest[to].borders);
    return cues.reverse();
  }
}

/** Cues, each as its lines of words. Only a single word that is longer than a line ever passes the limits. */
export function layOut<Item extends Word>(words: readonly Item[], limits: CueLimits, language: string): Item[][][] {
  return new Passage(words, limits, language)
    .cues()
    .map((borders) => borders.slice(1).map((to, line) => words.slice(borders[line], to)));
}

/** The words of one cue on the best lines, or nothing if they do not fit one. */
export function layOutLines<Item extends Word>(
  words: readonly Item[],
  limits: CueLimits,
  language: string,
): Item[][] | undefined {
  const borders = new Passage(words, limits, language).lines(0, words.length, limits.lines)?.borders;
  return borders?.slice(1).map((to, line) => words.slice(borders[line], to));
}
