import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { captionChanges, frameSize } from '../../../src/audio/copies/burn-in.ts';
import { planTrainingClips } from '../../../src/audio/copies/training-clips.ts';
import { makeTrainingSet } from '../../../src/audio/copies/training-set.ts';
import { FileBuilder } from '../../../src/audio/ffmpeg/output.ts';
import { probeMedia } from '../../../src/audio/probe.ts';
import { emptyTranscript, textOf, wordsOf } from '../../../src/transcript/model.ts';
import { convert, run } from '../../support/node-ffmpeg.ts';

/** Each segment is a list of [text, pause before it, length]. */
function transcriptOf(segments, language = 'en') {
  let time = 0;
  const word = ([text, pause, length]) => ({ text, start: (time += pause), end: (time += length), probability: 1 });
  return {
    ...emptyTranscript(),
    language,
    segments: segments.map((words, index) => ({ id: String(index), words: words.map(word) })),
  };
}

test('a file is built from writes at any place', async () => {
  const write = fc.tuple(fc.uint8Array({ minLength: 1 }), fc.nat(30));
  await fc.assert(
    fc.asyncProperty(fc.array(write), async (writes) => {
      const file = new FileBuilder();
      const expected = new Uint8Array(Math.max(0, ...writes.map(([bytes, at]) => at + bytes.length)));
      for (const [bytes, at] of writes) {
        file.write(bytes, at);
        expected.set(bytes, at);
      }
      expect(new Uint8Array(await (await file.finish('')).arrayBuffer())).toEqual(expected);
    }),
  );
});

describe('burnt-in captions', () => {
  test('show at each moment the captions of that moment', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(20), fc.nat(5))), fc.nat(25), (spans, moment) => {
        const captions = spans.map(([start, length], index) => ({ start, end: start + length, lines: [index] }));
        const shown = captionChanges(captions).findLast(({ milliseconds }) => milliseconds <= moment * 1000).lines;
        const due = captions.filter(({ start, end }) => start <= moment && moment < end).flatMap(({ lines }) => lines);
        expect(shown.toSorted()).toEqual(due.toSorted());
      }),
    );
  });

  test.each([
    [{ width: 3840, height: 2160, side_data_list: [{ rotation: -90 }] }, [1080, 1920]],
    [{ width: 720, height: 576, sample_aspect_ratio: '64:45' }, [1024, 576]],
    [{ width: 321, height: 241, sample_aspect_ratio: '0:1' }, [322, 242]],
  ])('fit the picture as it is shown: %j', (stream, [width, height]) => {
    expect(frameSize(stream)).toEqual({ width, height });
  });
});

describe('a fine-tuning set', () => {
  test.each([
    ['en', [' so', ' nevertheless,', ' done.']],
    ['ja', ['今日は', '天気が', 'です。']],
    ['th', ['สวัสดี', 'ครับ', ' วันนี้']],
  ])('holds all of the %s text once, in clips of at most 30 s', (language, texts) => {
    const word = fc.tuple(fc.constantFrom(...texts), fc.constantFrom(0, 0, 0.1, 2, 40), fc.constantFrom(0.2, 0.9));
    const segments = fc.array(fc.array(word, { minLength: 1, maxLength: 30, size: 'max' }), { minLength: 1 });
    fc.assert(
      fc.property(segments, (words) => {
        const transcript = transcriptOf(words, language);
        const clips = planTrainingClips(transcript);
        const all = wordsOf(transcript.segments);
        const heard = clips.map((clip) =>
          all.filter(({ start, end }) => (start + end) / 2 > clip.start && (start + end) / 2 < clip.end),
        );
        expect(clips.map((clip) => clip.text)).toEqual(heard.map(textOf));
        expect(heard.flat()).toEqual(all);
        for (const { start, end, text, timestampedText } of clips) {
          expect(end - start).toBeLessThanOrEqual(30 + 1e-9);
          const times = [...timestampedText.matchAll(/<\|(\d+\.\d[02468])\|>/g)].map(([, time]) => Number(time));
          expect(times).toEqual(times.toSorted((a, b) => a - b));
          expect(times.at(-1)).toBeLessThanOrEqual(30);
          expect(timestampedText.replace(/<\|.*?\|>/g, '').trim()).toBe(text);
        }
      }),
      { numRuns: 30 },
    );
  });

  test('has the sound of each row, across slices, and no row past the recording', async () => {
    const beeps = 'aevalsrc=0.5*sin(3000*t)*(between(t\\,1\\,2)+between(t\\,32\\,34)):s=16000:d=40';
    const media = await probeMedia(run, await convert(`-f lavfi -i ${beeps}`, 'wav'));
    const transcript = transcriptOf([[[' One "<|en|>".', 1, 1]], [[' Two.', 30, 2]], [[' Gone.', 60, 1]]]);
    const { blob } = await makeTrainingSet({ run, media, onSeconds() {} }, transcript);
    const files = unzipSync(new Uint8Array(await blob.arrayBuffer()));
    const rows = strFromU8(files['metadata.jsonl'])
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(rows).toMatchObject([
      { text: 'One "< |en|>".', previous_text: '', language: 'en' },
      {
        text: 'Two.',
        previous_text: rows[0].text,
        text_with_timestamps: expect.stringMatching(/^<\|0.20\|> Two.<\|2/),
      },
    ]);
    for (const [index, row] of rows.entries()) {
      const raw = await convert('-i /input/clip', 'f32le', { clip: new Blob([files[row.file_name]]) });
      const samples = new Float32Array(await raw.arrayBuffer());
      expect(samples.length / 16_000).toBeCloseTo(row.duration, 2);
      expect(samples.findIndex((value) => value > 0.3) / 16_000).toBeCloseTo(0.2, 2);
      expect(samples.findLastIndex((value) => value > 0.3) / 16_000).toBeCloseTo(1.2 + index, 2);
    }
  });
});
