import { primaryLanguage } from '../writing.ts';

export interface CueLimits {
  /** In Chinese, Japanese and Korean, a Latin letter or a space counts as half a character. */
  lineCharacters: number;
  lines: number;
  minSeconds: number;
  maxSeconds: number;
  /** The blank between one cue and the next. */
  gapSeconds: number;
  /** A cue that asks for faster reading is flagged. */
  charactersPerSecond: number;
}

/** How to make cues. A limit that is left out takes its language's default. */
export interface CueRules extends Partial<CueLimits> {
  /** The language of the text, for segments that name none. */
  language: string;
  /** Cut imported cues afresh, like any other text. */
  reflow?: boolean;
  /** Speakers' names by id. With these, each turn opens with its speaker's name, which counts towards the line. */
  labels?: ReadonlyMap<string | undefined, string>;
  /** The language of the translation that goes under the original, where segments have it. English, unless given. */
  translation?: string | false;
}

const FRAMES_PER_SECOND = 24;

const DEFAULT_LIMITS: CueLimits = {
  lineCharacters: 42,
  lines: 2,
  minSeconds: 0.834,
  maxSeconds: 7,
  gapSeconds: Math.ceil((2 / FRAMES_PER_SECOND) * 1000) / 1000,
  charactersPerSecond: 20,
};

const CHINESE = { lineCharacters: 16, charactersPerSecond: 9 };
const FULL_WIDTH_LIMITS = new Map<string, Partial<CueLimits>>([
  ['zh', CHINESE],
  ['yue', CHINESE],
  ['ko', { lineCharacters: 16, charactersPerSecond: 12 }],
  ['ja', { lineCharacters: 13, charactersPerSecond: 7 }],
]);

/** The least and the most that each limit may be set to. */
export const LIMIT_RANGES: Record<keyof CueLimits, [min: number, max: number]> = {
  lineCharacters: [8, 100],
  lines: [1, 3],
  minSeconds: [0.1, 3],
  maxSeconds: [3, 30],
  gapSeconds: [0, 1],
  charactersPerSecond: [1, 60],
};

export function cueLimits(rules: CueRules, language = rules.language): CueLimits {
  const limits = { ...DEFAULT_LIMITS, ...FULL_WIDTH_LIMITS.get(primaryLanguage(language)) };
  for (const name of Object.keys(limits) as (keyof CueLimits)[]) limits[name] = rules[name] ?? limits[name];
  return limits;
}

/** The share of a character that a Latin letter takes in this language's lines. */
export function narrowWidth(language: string): number {
  return FULL_WIDTH_LIMITS.has(primaryLanguage(language)) ? 0.5 : 1;
}
