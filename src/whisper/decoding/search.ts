/** Greedy, sampled and beam search over one encoded window. */
import type { EncodedAudio, TokenSequence } from '../network.ts';
import { candidatesOf, likeliest, rankedChoices, sample, seededRandom, type Choice } from './choice.ts';
import { applyRules, type RuleContext } from './rules.ts';

export const MOST_BEAMS = 8;
/** A beam whose log probability is this far behind the best is dropped, so clear passages cost little more than one line. */
const BEAM_MARGIN = 5;
const MOST_LOOPS_LEFT = 2;

export interface Search extends Omit<RuleContext, 'sampled'> {
  audio: EncodedAudio;
  vocabularySize: number;
  prompt: readonly number[];
  /** What the line is made to begin with. It goes through the decoder in one pass, with the prompt. */
  forced: readonly Choice[];
  mostTokens: number;
  /** Sees the leading line after each token. If it returns a number, the line has looped and is cut to that length. */
  watch(tokens: readonly number[]): Promise<number | undefined>;
}

export interface Line {
  /** Without the end of text. */
  choices: Choice[];
  /** For each token, the end of text included. */
  meanLogProbability: number;
  ending: 'end of text' | 'loop' | 'unfinished';
  /** In a line that was cut for a loop, the first token that was cut off. */
  loopToken?: number;
}

const tokensOf = (choices: readonly Choice[]): number[] => choices.map((choice) => choice.token);
const totalOf = (choices: readonly Choice[]): number => choices.reduce((sum, choice) => sum + choice.logProbability, 0);

function lineOf(choices: Choice[], ending: Line['ending']): Line {
  const meanLogProbability = totalOf(choices) / Math.max(1, choices.length);
  return { choices: ending === 'end of text' ? choices.slice(0, -1) : choices, meanLogProbability, ending };
}

function cutLine(choices: Choice[], length: number): Line {
  return { ...lineOf(choices.slice(0, length), 'loop'), loopToken: choices[length]?.token };
}

function step(search: Search, choices: readonly Choice[]): { input: readonly number[]; context: RuleContext } {
  const sampled = tokensOf(choices);
  const input = sampled.length > search.forced.length ? sampled.slice(-1) : [...search.prompt, ...sampled];
  return { input, context: { ...search, sampled } };
}

async function nextScores(search: Search, sequence: TokenSequence, choices: readonly Choice[]): Promise<Float32Array> {
  const { input, context } = step(search, choices);
  return applyRules(await sequence.feed(input), context);
}

async function nextLikeliest(search: Search, sequence: TokenSequence, choices: readonly Choice[]): Promise<Choice> {
  const { firstTimestamp } = search.vocabulary;
  if (!sequence.feedAndPick)
    return likeliest(candidatesOf(await nextScores(search, sequence, choices), firstTimestamp));
  const { input, context } = step(search, choices);
  const mask = applyRules(new Float32Array(search.vocabularySize), context);
  return likeliest(await sequence.feedAndPick(input, mask, firstTimestamp));
}

/** One line: greedy at temperature 0, and otherwise sampled. */
export async function followOneLine(search: Search, temperature: number): Promise<Line> {
  const { firstTimestamp, endOfText } = search.vocabulary;
  const random = seededRandom(Math.round(temperature * 100));
  const sequence = search.audio.startSequence();
  const choices = [...search.forced];
  try {
    while (choices.length < search.mostTokens) {
      const choice = temperature
        ? sample(rankedChoices(await nextScores(search, sequence, choices), firstTimestamp), temperature, random())
        : await nextLikeliest(search, sequence, choices);
      choices.push(choice);
      if (choice.token === endOfText) return lineOf(choices, 'end of text');
      const cut = await search.watch(tokensOf(choices));
      if (cut !== undefined) return cutLine(choices, cut);
    }
    return lineOf(choices, 'unfinished');
  } finally {
    sequence.dispose();
  }
}

interface Beam {
  sequence: TokenSequence;
  choices: Choice[];
}

async function scoresOfBeams(search: Search, beams: readonly Beam[]): Promise<Float32Array[]> {
  const scoresOf = ({ sequence, choices }: Beam): Promise<Float32Array> => nextScores(search, sequence, choices);
  if (search.audio.batches) return Promise.all(beams.map(scoresOf));
  const scores = [];
  for (const beam of beams) scores.push(await scoresOf(beam));
  return scores;
}

/** Moves on to the chosen continuations. A parent's first child takes over its sequence, and the others fork it. */
function adopt(parents: readonly Beam[], children: readonly Beam[]): Beam[] {
  const unclaimed = new Set(parents.map((parent) => parent.sequence));
  const beams = children.map((child) =>
    unclaimed.delete(child.sequence) ? child : { ...child, sequence: child.sequence.fork() },
  );
  for (const sequence of unclaimed) sequence.dispose();
  return beams;
}

async function followBeamsOnce(search: Search, beamSize: number): Promise<Line> {
  const { firstTimestamp, endOfText } = search.vocabulary;
  const width = Math.min(beamSize, MOST_BEAMS);
  const finished: Line[] = [];
  let beams: Beam[] = [{ sequence: search.audio.startSequence(), choices: [...search.forced] }];
  try {
    while (finished.length < width && beams.length > 0) {
      const scores = await scoresOfBeams(search, beams);
      const continuations = beams.flatMap(({ sequence, choices }, index) =>
        rankedChoices(scores[index], firstTimestamp)
          .slice(0, width + 1)
          .map((choice) => ({ sequence, choices: [...choices, choice] })),
      );
      const kept: Beam[] = [];
      for (const beam of continuations.sort((a, b) => totalOf(b.choices) - totalOf(a.choices))) {
        if (kept.length === width || totalOf(beam.choices) < totalOf(continuations[0].choices) - BEAM_MARGIN) break;
        if (beam.choices.at(-1)?.token === endOfText) finished.push(lineOf(beam.choices, 'end of text'));
        else kept.push(beam);
      }
      beams = adopt(beams, kept);
      if (beams.length === 0) break;
      const { choices } = beams[0];
      const cut = await search.watch(tokensOf(choices));
      if (cut === undefined && choices.length < search.mostTokens) continue;
      if (finished.length === 0)
        finished.push(cut === undefined ? lineOf(choices, 'unfinished') : cutLine(choices, cut));
      break;
    }
    return finished.reduce((best, line) => (line.meanLogProbability > best.meanLogProbability ? line : best));
  } finally {
    for (const beam of beams) beam.sequence.dispose();
  }
}

/** A loop is likely at every step, so it crowds out all other beams. The search then goes back and takes another way. */
export async function followBeams(search: Search, beamSize: number): Promise<Line> {
  let line = await followBeamsOnce(search, beamSize);
  for (let loops = 0; line.loopToken !== undefined && loops < MOST_LOOPS_LEFT; loops++) {
    const loop = { index: line.choices.length, token: line.loopToken };
    line = await followBeamsOnce({ ...search, forced: line.choices, loop }, beamSize);
  }
  return line;
}
