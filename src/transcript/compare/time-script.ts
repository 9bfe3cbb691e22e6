/** Gives a known text the times and speakers of the words that were recognised, and keeps its own wording. */
import { textNotHeard } from '../../problems/known-text.ts';
import { ProblemError } from '../../problems/problem.ts';
import { channelField, channelsOf, inChannel, type Channel } from '../channels.ts';
import { endsSentence, newSegmentId, wordsOf, type Segment, type TimeRange, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { separator, splitWords, spreadWords } from '../writing.ts';
import { UNPAIRED } from './edit-distance.ts';
import { recognisedPieces, tokensOfPieces } from './pieces.ts';
import { pairScript } from './script-pairs.ts';
import { comparesByCharacter } from './tokens.ts';

export interface TimedScript {
  segments: Segment[];
  /** The share of the text that was recognised as written. The rest has estimated times. */
  recognisedShare: number;
}

interface ScriptWord {
  text: string;
  opensParagraph: boolean;
  /** The recognised pieces that its tokens were paired with. */
  recognised: Word[];
  /** Some part of it was not recognised as written. */
  differs: boolean;
  channel?: number;
}

const LEAST_RECOGNISED_SHARE = 0.3;
/** Low enough for the editor to mark the word as low-confidence. */
const ESTIMATED_PROBABILITY = 0.2;
const SECONDS_A_WORD = 0.35;
const SEGMENT_PAUSE_SECONDS = 1.5;
const MOST_SEGMENT_WORDS = 60;

function scriptWords(script: string): ScriptWord[] {
  return script.split(/\n\s*\n/).flatMap((paragraph) => {
    const lines = paragraph.split(/[\r\n]+/).map((line) => line.trim());
    const text = lines.map((line, index) => separator(lines[index - 1] ?? '', line) + line).join('');
    return splitWords(text).map((text, index) => ({
      text,
      opensParagraph: index === 0,
      recognised: [],
      differs: false,
    }));
  });
}

/** Where a run of words that nobody recognised is best put in the gap between two timed ones. */
function placeInGap(count: number, gap: TimeRange, followsOn: boolean): TimeRange {
  const seconds = Math.min(count * SECONDS_A_WORD, gap.endSeconds - gap.startSeconds);
  const startSeconds = followsOn ? gap.startSeconds : Math.max(gap.startSeconds, gap.endSeconds - seconds);
  return { startSeconds, endSeconds: startSeconds + seconds };
}

/** The span of a run of low-confidence words: what was recognised in their place, and room for those that were not. */
function spanOf(run: readonly ScriptWord[], gap: TimeRange, followsOn: boolean): TimeRange {
  const recognised = run.flatMap((word) => word.recognised);
  if (recognised.length === 0) return placeInGap(run.length, gap, followsOn);
  const roomSeconds = run.filter((word) => word.recognised.length === 0).length * SECONDS_A_WORD;
  const startSeconds = Math.max(gap.startSeconds, recognised[0].start - roomSeconds / 2);
  const endSeconds = Math.min(gap.endSeconds, recognised[recognised.length - 1].end + roomSeconds / 2);
  return { startSeconds, endSeconds: Math.max(startSeconds, endSeconds) };
}

function timeWords(script: readonly ScriptWord[], durationSeconds: number): Word[] {
  const isSure = (word: ScriptWord): boolean => word.recognised.length > 0 && !word.differs;
  const words: Word[] = [];
  runsOf(script, (a, b) => isSure(a) || isSure(b)).forEach((run, index, runs) => {
    const previous = words.at(-1);
    const next = runs[index + 1]?.[0].recognised[0];
    const startSeconds = previous?.end ?? 0;
    const gap = { startSeconds, endSeconds: Math.max(startSeconds, next?.start ?? durationSeconds) };
    const followsOn = previous !== undefined && (!next || !(endsSentence(previous.text) || run[0].opensParagraph));
    const texts = run.map((word) => word.text);
    const estimates =
      run.some((word) => word.recognised.length === 0) && spreadWords(texts, spanOf(run, gap, followsOn));

    run.forEach(({ text, recognised, differs }, position) => {
      const last = words.at(-1);
      const own = estimates
        ? estimates[position]
        : { start: recognised[0].start, end: recognised[recognised.length - 1].end };
      const start = Math.max(own.start, last?.end ?? 0);
      const speaker = (recognised[0] ?? (followsOn ? last : (next ?? last)))?.speaker;
      const probability = differs ? ESTIMATED_PROBABILITY : 1;
      words.push({ text, start, end: Math.max(start, own.end), probability, ...(speaker && { speaker }) });
    });
  });
  return words;
}

/** A word that was not recognised takes the channel of its sentence, or else of the word before it. */
function assignChannels(script: readonly ScriptWord[]): void {
  const isPaired = (word: ScriptWord): boolean => word.recognised.length > 0;
  let channel = script.find(isPaired)?.channel;
  for (const sentence of runsOf(script, (a, b) => endsSentence(a.text) || b.opensParagraph)) {
    channel = sentence.find(isPaired)?.channel ?? channel;
    for (const word of sentence) word.channel = channel = isPaired(word) ? word.channel : channel;
  }
}

/** Each channel is timed alone, so that words said at once do not push each other later. */
function timeChannels(script: readonly ScriptWord[], durationSeconds: number): Word[] {
  const timed = new Map<Channel, Word[]>(
    channelsOf(script).map((channel) => [channel, timeWords(inChannel(script, channel), durationSeconds).reverse()]),
  );
  return script.map(({ channel }) => timed.get(channel)!.pop()!);
}

function segmentsOf(words: readonly Word[], script: readonly ScriptWord[]): Segment[] {
  const segments: (Segment & { words: Word[] })[] = [];
  words.forEach((word, index) => {
    const open = segments.at(-1)?.words;
    const before = words[index - 1];
    const { channel, opensParagraph } = script[index];
    const opening = (): (typeof segments)[number] => ({ id: newSegmentId(), ...channelField(channel), words: [word] });
    if (!open) segments.push(opening());
    else if (opensParagraph) segments.push({ ...opening(), paragraph: 'split' });
    else if (
      channel !== script[index - 1].channel ||
      endsSentence(before.text) ||
      word.start - before.end >= SEGMENT_PAUSE_SECONDS ||
      open.length >= MOST_SEGMENT_WORDS
    ) {
      segments.push(opening());
    } else open.push(word);
  });
  return segments;
}

/** Throws a ProblemError if the text is not what the recording says. */
export function timeScript(segments: readonly Segment[], text: string, durationSeconds: number): TimedScript {
  const byCharacter = comparesByCharacter(text);
  const script = scriptWords(text);
  const recognised = runsOf(segments, (a, b) => a.channel !== b.channel).flatMap((run) =>
    recognisedPieces(wordsOf(run), byCharacter).map((piece) => ({ ...piece, channel: run[0].channel })),
  );
  const textsOf = (pieces: readonly { text: string }[]): string[] => pieces.map((piece) => piece.text);
  const written = tokensOfPieces(textsOf(script), byCharacter, 'text');
  const spoken = tokensOfPieces(textsOf(recognised), byCharacter, 'transcript');

  const pairs = pairScript(written.tokens, spoken.tokens, (index) => {
    const [before, owner] = [written.owners[index - 1], written.owners[index]];
    return before !== owner && (script[owner].opensParagraph || endsSentence(script[before].text));
  });
  let matches = 0;
  pairs.forEach((partner, index) => {
    const word = script[written.owners[index]];
    const piece = partner === UNPAIRED ? undefined : recognised[spoken.owners[partner]];
    if (piece && word.recognised.length === 0) word.channel = piece.channel;
    if (piece && piece.channel === word.channel) word.recognised.push(piece);
    if (written.tokens[index] === spoken.tokens[partner]) matches++;
    else word.differs = true;
  });

  const recognisedShare = matches / written.tokens.length;
  if (recognisedShare < LEAST_RECOGNISED_SHARE) throw new ProblemError(textNotHeard(recognisedShare));
  assignChannels(script);
  return { segments: segmentsOf(timeChannels(script, durationSeconds), script), recognisedShare };
}
