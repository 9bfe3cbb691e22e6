import { readFileSync, writeFileSync } from 'node:fs';
import { countErrors } from '../../src/transcript/compare/error-rate.ts';
import { repeatedSentence } from '../support/long-speech.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const speech = (name) => fixturePath(`speech/${name}`);

function errorRate(name, text) {
  const { errors, referenceLength } = countErrors(readFileSync(speech(`${name}.txt`), 'utf8'), text, false);
  return errors / referenceLength;
}

async function engineOf(openHarness) {
  const harness = await openHarness('engine');
  const transcribe = async (path, options = {}, control = {}) => {
    await harness.choose(path);
    return harness.run(({ transcribe, files }, settings) => transcribe(files[0], ...settings), [options, control]);
  };
  return { harness, transcribe };
}

function written(content) {
  const path = test.info().outputPath('speech.wav');
  writeFileSync(path, content);
  return path;
}

/** A WAV file of parts of sentence.wav, each given as [from, to] in seconds, or as seconds of silence. */
function spliced(parts) {
  const sentence = repeatedSentence(1, 6);
  const at = (seconds) => 2 * Math.round(16_000 * seconds);
  const pieces = parts.map((part) =>
    part.length ? sentence.subarray(44 + at(part[0]), 44 + at(part[1])) : Buffer.alloc(at(part)),
  );
  const wav = Buffer.concat([sentence.subarray(0, 44), ...pieces]);
  wav.writeUInt32LE(wav.length - 8, 4);
  wav.writeUInt32LE(wav.length - 44, 40);
  return written(wav);
}

test('base gives the words, their times and the language, on several threads', async ({ openHarness }) => {
  const { harness, transcribe } = await engineOf(openHarness);
  const { text, words, transcript } = await transcribe(speech('passage.opus'));
  expect(errorRate('passage', text)).toBeLessThan(0.1);
  expect(transcript).toMatchObject({ language: 'en', model: 'base', device: 'wasm' });
  const selfish = words.find((word) => word.text.includes('selfish'));
  expect([selfish.start < 13.2, selfish.end > 13.2, selfish.end - selfish.start < 1.2]).toEqual([true, true, true]);
  words.forEach((word, index) => {
    expect(word.start).toBeGreaterThanOrEqual(words[index - 1]?.end ?? 0);
    expect(word.end).toBeGreaterThan(word.start);
    expect(word.probability).toBeGreaterThan(0);
  });
  expect(words.at(-1).end).toBeLessThanOrEqual(transcript.duration);
  expect(await harness.page.evaluate(() => crossOriginIsolated)).toBe(true);

  const french = await transcribe(speech('french.opus'));
  expect(french.transcript.language).toBe('fr');
  expect(french.text).toMatch(/la connexion avec le serveur/i);
  expect((await transcribe(speech('french.opus'), { task: 'translate' })).text).toMatch(
    /sorry.*connection.*information/i,
  );
  await expect(transcribe(speech('french.opus'), { language: 'xx' })).rejects.toThrow(
    /does not know the language "xx"/,
  );
});

test('a vocabulary, beam search and a time range each take effect', async ({ openHarness }) => {
  const { transcribe } = await engineOf(openHarness);
  expect((await transcribe(speech('french.opus'))).text).not.toContain('Digium');
  expect((await transcribe(speech('french.opus'), { vocabulary: ['Digium', '<|endoftext|>'] })).text).toContain(
    'Digium',
  );
  const range = { startSeconds: 10.1, endSeconds: 15.4 };
  const { text, words } = await transcribe(speech('passage.opus'), { range, beamSize: 3 });
  expect(errorRate('sentence', text)).toBeLessThan(0.1);
  expect(words[0].start).toBeGreaterThan(10);
});

test('what is really said again and again is all kept, and silence gives nothing', async ({ openHarness }) => {
  const { transcribe } = await engineOf(openHarness);
  const count = ({ text }, word) => text.match(new RegExp(word, 'gi'))?.length;
  expect(count(await transcribe(written(repeatedSentence(9, 8)), { model: 'tiny' }), 'selfish')).toBe(9);
  const rathers = spliced(
    Array(8)
      .fill([[2.35, 3.65], 0.3])
      .flat(),
  );
  expect(count(await transcribe(rathers), 'selfish')).toBe(8);
  const silence = await transcribe(written(repeatedSentence(0, 100)), { model: 'tiny' });
  expect([silence.words, silence.transcript.duration]).toEqual([[], 100]);
});

test('cancelling ends the job and its workers, and the next job works', async ({ openHarness }) => {
  const { harness, transcribe } = await engineOf(openHarness);
  await harness.choose(written(repeatedSentence(30, 6)));
  const outcome = await harness.run(async ({ transcribeFile, optionsWith, files }) => {
    const controller = new AbortController();
    const after = [];
    try {
      for await (const { type } of transcribeFile(files[0], optionsWith({ model: 'tiny' }), controller)) {
        if (controller.signal.aborted) after.push(type);
        if (type === 'draft') controller.abort();
      }
    } catch (error) {
      return { name: error.name, windows: after.filter((type) => type === 'window').length };
    }
  });
  expect(outcome).toEqual({ name: 'AbortError', windows: 0 });
  await expect.poll(() => harness.page.workers().length).toBe(0);
  expect((await transcribe(speech('sentence.opus'), { model: 'tiny' })).text).toMatch(/rather selfish/);
});
