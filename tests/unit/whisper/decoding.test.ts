import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { candidatesOf, likeliest, rankedChoices, sample, seededRandom } from '../../../src/whisper/decoding/choice.ts';
import { decodeWithFallback, isSilence } from '../../../src/whisper/decoding/guards.ts';
import { spokenTokens, trailingRepetition } from '../../../src/whisper/decoding/loops.ts';
import * as rules from '../../../src/whisper/decoding/rules.ts';
import { followBeams, followOneLine } from '../../../src/whisper/decoding/search.ts';

// Text is 0 to 9, control tokens 10 to 14, timestamps 15 to 214 (0 to 3.98 s), and a fine-tune's own 215 and 216.
const SIZE = 217;
const END = 10;
const vocabulary = {
  endOfText: END,
  firstTimestamp: 15,
  timestampEnd: 215,
  suppressed: [3],
  suppressedAtStart: [0, END],
};
const context = { vocabulary, timestamps: true, audioSeconds: 2, unfinishedSeconds: 0 };
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

function forbidden(rule, sampled, changes = {}) {
  const scores = new Float32Array(SIZE);
  rule(scores, { ...context, sampled, ...changes });
  return range(0, SIZE).filter((token) => scores[token] === -Infinity);
}

describe('rules', () => {
  test('non-speech, control and added tokens are never sampled', () => {
    expect(forbidden(rules.suppressNonSpeech, [15, 1])).toEqual([3, 11, 12, 13, 14, 215, 216]);
  });

  test('the text does not begin with a blank or the end', () => {
    expect(forbidden(rules.suppressBlankStart, [15])).toEqual([0, END]);
    expect(forbidden(rules.suppressBlankStart, [15, 1])).toEqual([]);
  });

  test('a line without timestamps has none, and may end after one token', () => {
    const all = (sampled) => forbidden(rules.applyRules, sampled, { timestamps: false });
    expect([all([]), all([1])]).toEqual([
      [0, 3, ...range(END, SIZE)],
      [3, ...range(END + 1, SIZE)],
    ]);
  });

  test('the first token is a timestamp of at most a second', () => {
    expect(forbidden(rules.startWithTimestamp, [])).toEqual([...range(0, 15), ...range(66, SIZE)]);
    expect(forbidden(rules.startWithTimestamp, [15])).toEqual([]);
  });

  test('text follows an opening timestamp, and none follows a closing one', () => {
    expect(forbidden(rules.pairTimestamps, [15])).toEqual(range(15, SIZE));
    expect(forbidden(rules.pairTimestamps, [15, 1, 20, 20])).toEqual(range(15, SIZE));
    expect(forbidden(rules.pairTimestamps, [15, 1, 20])).toEqual(range(0, END));
    expect(forbidden(rules.pairTimestamps, [15, 1])).toEqual([]);
  });

  test('a closing timestamp is later than its opening, and an opening no earlier than the last closing', () => {
    expect(forbidden(rules.advanceTimestamps, [20, 1])).toEqual(range(15, 21));
    expect(forbidden(rules.advanceTimestamps, [20, 1, 30])).toEqual(range(15, 30));
  });

  test('timestamps stop a second after the audio', () => {
    expect(forbidden(rules.stayWithinAudio, [15, 1])).toEqual(range(166, SIZE));
  });

  test('the text does not end at a timestamp that speech follows', () => {
    expect(forbidden(rules.finishTheSpeech, [15, 1, 40], { unfinishedSeconds: 1 })).toEqual([END]);
    expect(forbidden(rules.finishTheSpeech, [15, 1, 70], { unfinishedSeconds: 1 })).toEqual([]);
  });
});

describe('choosing', () => {
  test('timestamps together outweigh a likelier text token', () => {
    expect(likeliest(candidatesOf(Float32Array.of(1, 0.5, 0.6, 0.4), 1)).token).toBe(2);
    expect(likeliest(candidatesOf(Float32Array.of(3, 0.5, 0.6, 0.4), 1)).token).toBe(0);
  });

  test('the ranking starts with the greedy choice, and its probabilities add up to one', () => {
    const scores = fc.uniqueArray(fc.integer({ min: -99, max: 99 }), { minLength: 6 });
    fc.assert(
      fc.property(scores, (values) => {
        const logits = Float32Array.from(values, (value) => value / 10);
        const ranked = rankedChoices(logits, 3);
        expect(ranked[0]).toEqual(likeliest(candidatesOf(logits, 3)));
        expect(ranked.reduce((sum, choice) => sum + Math.exp(choice.logProbability), 0)).toBeCloseTo(1, 3);
      }),
    );
  });

  test('sampling follows the tempered probabilities', () => {
    const choices = [0.75, 0.25].map((probability, token) => ({ token, logProbability: Math.log(probability) }));
    const random = seededRandom(7);
    const rare = range(0, 4000).filter(() => sample(choices, 0.5, random()).token === 1);
    expect(rare.length / 4000).toBeCloseTo(0.1, 1);
  });

  test('NaN is reported, not chosen', () => {
    expect(() => candidatesOf(Float32Array.of(1, NaN, 0), 2)).toThrow(/make no sense/);
    const broken = { token: 0, logit: NaN, logSumExp: NaN };
    expect(() => likeliest({ text: broken, timestamps: broken })).toThrow(/make no sense/);
  });
});

describe('searching', () => {
  /** A search over a made-up model, which counts the sequences that are left open. */
  function searchOver(logitsAfter, changes = {}) {
    const open = new Set();
    const sequenceOf = (history) => {
      const sequence = {
        feed: async (tokens) => (history.push(...tokens), logitsAfter(history.slice(1))),
        fork: () => sequenceOf([...history]),
        dispose: () => expect(open.delete(sequence)).toBe(true),
      };
      open.add(sequence);
      return sequence;
    };
    const audio = { startSequence: () => sequenceOf([]) };
    return {
      ...context,
      open,
      audio,
      vocabularySize: SIZE,
      prompt: [11],
      forced: [],
      mostTokens: 30,
      watch: async () => undefined,
      ...changes,
    };
  }
  const logitsOf = (odds) => Float32Array.from({ length: SIZE }, (_, token) => Math.log(odds[token] ?? 1e-9));
  const tokensOf = (line) => line.choices.map((choice) => choice.token);

  test('beam search finds the likelier line that greedy decoding misses', async () => {
    const odds = { '': { 15: 1 }, 15: { 1: 0.6, 2: 0.4 }, '15,1': { 4: 0.34, 5: 0.33, 6: 0.33 }, '15,2': { 7: 1 } };
    const search = searchOver((history) => logitsOf(odds[history.join()] ?? { [END]: 1 }));
    expect(tokensOf(await followOneLine(search, 0))).toEqual([15, 1, 4]);
    expect(tokensOf(await followBeams(search, 3))).toEqual([15, 2, 7]);
  });

  test('whatever the model says, a search ends, repeats itself exactly, keeps time rising and frees its sequences', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(9999), fc.nat(4), fc.constantFrom(0, 1, 2), async (seed, way, unfinishedSeconds) => {
        const logitsAfter = (history) => {
          const random = seededRandom(history.reduce((hash, token) => (hash * 31 + token) % 99991, seed));
          return Float32Array.from({ length: SIZE }, (_, token) => 6 * random() + (token <= END ? 4 : 0));
        };
        const search = searchOver(logitsAfter, { unfinishedSeconds });
        const run = () => (way < 2 ? followOneLine(search, way * 0.8) : followBeams(search, way));
        const tokens = tokensOf(await run());
        const times = tokens.filter((token) => token >= 15);
        expect(times).toEqual(times.toSorted((a, b) => a - b));
        expect(tokens.filter((token) => token === 3 || (token >= END && token < 15) || token >= 215)).toEqual([]);
        expect(tokensOf(await run())).toEqual(tokens);
        expect(search.open.size).toBe(0);
      }),
      { numRuns: 40 },
    );
  });

  test('a loop is cut where the watcher says', async () => {
    const watch = async (tokens) => (tokens.length > 9 ? 2 : undefined);
    const search = searchOver((history) => logitsOf(history.length ? { 1: 1 } : { 15: 1 }), { watch });
    expect(await followOneLine(search, 0)).toMatchObject({ ending: 'loop', choices: [{ token: 15 }, { token: 1 }] });
  });

  test('beams that loop go back and take another way', async () => {
    const watch = async (tokens) => (tokens.length > 9 ? 2 : undefined);
    const oddsAfter = (last) =>
      last === 1 ? { 1: 1, 2: 1e-3 } : ({ 15: { 1: 1 }, 2: { [END]: 1 } }[last] ?? { 15: 1 });
    const search = searchOver((history) => logitsOf(oddsAfter(history.at(-1))), { watch });
    const line = await followBeams(search, 3);
    expect([tokensOf(line), line.ending]).toEqual([[15, 1, 2], 'end of text']);
    expect(search.open.size).toBe(0);
  });
});

describe('loops', () => {
  const nos = [9, ...range(0, 6).flatMap(() => [1, 2])];

  test('a short repetition is ordinary speech', () => {
    expect(trailingRepetition([9, 1, 2, 1, 2, 1, 2])).toBeUndefined();
    expect(trailingRepetition(nos)).toEqual({ start: 3, period: 2 });
  });

  test('repeats with audio of their own are kept, even if one is in doubt', () => {
    expect(spokenTokens(trailingRepetition(nos), [9, 8, 0, 9, 3, 7, 0, 0, 2, 8, 8, 6, 1])).toBe(nos.length);
  });

  test('repeats without it are cut back to those that were heard', () => {
    expect(spokenTokens(trailingRepetition(nos), [9, 8, 0, 9, 3, 1, 0, 0, 2, 0, 0, 0, 0])).toBe(5);
  });

  test('a sentence that is written twice over the same audio is kept once, however the two share it', () => {
    const twice = [...range(0, 9), ...range(0, 9)];
    for (const split of range(0, 9)) {
      const support = twice.map((token, index) => (token < split === index < 9 ? 10 : 0));
      expect(spokenTokens(trailingRepetition(twice), support)).toBe(9);
    }
  });
});

describe('guards', () => {
  const good = { choices: [], ending: 'end of text', meanLogProbability: -0.3, unprovenText: 'Good morning.' };

  async function fallBack(attempts, noSpeechProbability = 0) {
    const temperatures = [];
    const decode = async (temperature) => ({ ...good, ...attempts[temperatures.push(temperature) - 1] });
    return { ...(await decodeWithFallback(decode, noSpeechProbability)), temperatures };
  }

  test('a good line is decoded once', async () => {
    expect((await fallBack([])).temperatures).toEqual([0]);
  });

  test('a loop, and text that compresses too well, are decoded again', async () => {
    const attempts = [{ ending: 'loop' }, { unprovenText: 'and so on, '.repeat(20) }, { meanLogProbability: -0.5 }];
    expect(await fallBack(attempts)).toMatchObject({ temperatures: [0, 0.2, 0.4], meanLogProbability: -0.5 });
  });

  test('of several unlikely lines, the likeliest is kept', async () => {
    const attempts = [-1.4, -1.1, -1.6].map((meanLogProbability) => ({ meanLogProbability }));
    expect(await fallBack(attempts)).toMatchObject({ temperatures: [0, 0.2, 0.4], meanLogProbability: -1.1 });
  });

  test('unlikely text over probable silence is silence, and likely text is not', async () => {
    const line = await fallBack([{ meanLogProbability: -1.2 }], 0.9);
    expect([line.temperatures, isSilence(line, 0.9), isSilence(good, 0.9)]).toEqual([[0], true, false]);
  });
});
