import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { wavHeader, wavSamples } from '../../../src/audio/copies/wav.ts';
import { DamageReport } from '../../../src/audio/damage.ts';
import { decodeSlices, SLICE_SAMPLES } from '../../../src/audio/decode.ts';
import { createChannelSplitter } from '../../../src/audio/mixdown.ts';
import { createPacketReader } from '../../../src/audio/packets.ts';
import { probeMedia } from '../../../src/audio/probe.ts';
import { joinFloats } from '../../../src/audio/slice-buffer.ts';
import { convert, run } from '../../support/node-ffmpeg.ts';

const RATE = 16_000;
const BEEP_SECONDS = 35;
let seed = 1;
const noise = () => (seed = (seed * 48_271) % 2_147_483_647) / 2 ** 30 - 1;
const sound = Float32Array.from({ length: 36 * RATE }, (_, i) =>
  i < BEEP_SECONDS * RATE ? 0.05 * noise() : 0.8 * Math.cos(i * 0.4),
);
const wav = new File([wavHeader(sound.length), wavSamples(sound)], 'beep.wav');
const encode = (options, muxer) => convert(`-i /input/wav ${options}`.trim(), muxer, { wav });

async function decode(file, { track, originSample = 0 } = {}) {
  const slices = [];
  for await (const slice of decodeSlices(run, await probeMedia(run, file, track), originSample)) slices.push(slice);
  const samples = joinFloats(slices.map((slice) => slice.samples));
  // A half-blanked frame may decode as a loud burst, so the damaged part is not searched.
  const beepSeconds =
    (originSample + samples.findIndex((value, i) => value > 0.5 && originSample + i > 27 * RATE)) / RATE;
  return { slices, samples, beepSeconds, warnings: slices.flatMap((slice) => slice.warnings) };
}

function blankMiddle(file) {
  const [from, to] = [0.3, 0.7].map((share) => Math.round(file.size * share));
  return new File([file.slice(0, from), new Uint8Array(to - from), file.slice(to)], file.name);
}

function packetBytes(startSample, values) {
  const line = `0, ${startSample}, ${startSample}, ${values.length}, ${values.length * 4}, 0x0\n`;
  return Buffer.concat([Buffer.from(line), Buffer.from(Float32Array.from(values).buffer)]);
}

/** A DSS file: a header of two blocks that names its codec, then blocks of frames. */
function dictation(codec) {
  const bytes = Uint8Array.from({ length: 42 * 512 }, (_, at) => (at < 1024 || at % 512 < 6 ? 0 : 128 * (noise() + 1)));
  bytes.set(Buffer.from('\x02dss'));
  bytes.set(Buffer.from('260101120000260101120010'), 0x26);
  bytes[0x2a4] = codec;
  return bytes;
}

describe('slices', () => {
  test('hold every sample once', async () => {
    const { slices, samples, warnings } = await decode(wav);
    expect(slices.map((slice) => slice.startSample)).toEqual([0, SLICE_SAMPLES]);
    const [whole] = createChannelSplitter(1)(
      Float32Array.from(new Int16Array(wavSamples(sound).buffer), (value) => value / 2 ** 15),
    );
    expect(Buffer.from(samples.buffer).equals(Buffer.from(whole.buffer))).toBe(true);
    expect(warnings).toEqual([]);
  });

  test('start at an origin, and none lie past the end', async () => {
    expect((await decode(wav, { originSample: 30 * RATE })).beepSeconds).toBeCloseTo(BEEP_SECONDS, 2);
    expect((await decode(wav, { originSample: 40 * RATE })).slices).toEqual([]);
  });

  test('keep a late start and a gap', async () => {
    const options = '-f lavfi -i color=s=16x16:r=1:d=2 -af asetpts=PTS+(3+4*gt(T\\,10))/TB -c:a flac -c:v ffv1';
    const { beepSeconds, warnings } = await decode(await encode(options, 'matroska'));
    expect(beepSeconds).toBeCloseTo(BEEP_SECONDS + 7, 2);
    expect(warnings).toEqual([]);
  });

  test('go on past the end that a stale WAV header gives', async () => {
    const { beepSeconds } = await decode(new File([wavHeader(RATE), wav.slice(44)], 'crashed.wav'));
    expect(beepSeconds).toBeCloseTo(BEEP_SECONDS, 2);
  });

  test('come from the default track, or the chosen one', async () => {
    const options = '-map 0 -map 0 -filter:a:0 volume=0 -disposition:a:0 0 -disposition:a:1 default -c:a pcm_s16le';
    const file = await encode(`${options} -metadata:s:a:0 language=fra`, 'matroska');
    expect((await probeMedia(run, file)).info).toMatchObject({ track: 1, tracks: [{ language: 'fra' }, { index: 1 }] });
    expect((await decode(file)).beepSeconds).toBeCloseTo(BEEP_SECONDS, 2);
    expect((await decode(file, { track: 0 })).samples.every((value) => value === 0)).toBe(true);
    await expect(probeMedia(run, file, 2)).rejects.toMatchObject({ problem: { code: 'media/no-such-track' } });
  });

  test('come from a DSS dictation', async () => {
    expect((await decode(new File([dictation(0)], 'note.dss'))).samples.length).toBeGreaterThan(10 * RATE);
  });

  test('are read from the pipe however it is cut', () => {
    const packet = fc.tuple(fc.nat(), fc.array(fc.float({ noNaN: true }), { minLength: 1 }));
    fc.assert(
      fc.property(fc.array(packet), fc.integer({ min: 1, max: 99 }), (packets, size) => {
        const pipe = Buffer.concat([Buffer.from('#tb 0: 1/16000\n'), ...packets.map((one) => packetBytes(...one))]);
        const read = createPacketReader();
        const found = [];
        for (let at = 0; at < pipe.length; at += size) found.push(...read(pipe.subarray(at, at + size)));
        expect(found.map(({ startSample, samples }) => [startSample, [...samples]])).toEqual(packets);
      }),
    );
  });
});

describe('damage', () => {
  test.each([
    ['mp3', '-b:a 32k -compression_level 9'],
    ['flac', ''],
    ['ogg', '-c:a flac'],
  ])('in the middle of %s is named, and later times hold', async (muxer, options) => {
    const { beepSeconds, warnings, samples } = await decode(blankMiddle(await encode(options, muxer)));
    expect(warnings).toMatchObject([{ code: 'media/damaged', cause: expect.stringMatching(/near 0:1[01]/) }]);
    expect(Math.abs(beepSeconds - BEEP_SECONDS)).toBeLessThan(0.15);
    expect(samples.subarray(27 * RATE, 27.1 * RATE).some((value) => value > 0.01)).toBe(true);
  });

  test('of a few frames in an MP3 file shifts nothing', async () => {
    const mp3 = await encode('-b:a 32k -compression_level 9', 'mp3');
    const { beepSeconds } = await decode(
      new File([mp3.slice(0, 40_000), new Uint8Array(4000), mp3.slice(44_000)], 'a'),
    );
    expect(Math.abs(beepSeconds - BEEP_SECONDS)).toBeLessThan(0.15);
  });

  test.each([0, 60_000])('is not what lies between two joined MP3 files, with a picture of %d bytes', async (bytes) => {
    const mp3 = await encode('-t 18 -b:a 32k -compression_level 9 -write_id3v1 1 -metadata title=One', 'mp3');
    const rest = await encode('-ss 18 -b:a 32k -compression_level 9 -id3v2_version 0', 'mp3');
    const size = [21, 14, 7, 0].map((shift) => (bytes >> shift) & 0x7f);
    const picture = Uint8Array.from({ length: bytes }, () => 128 * (noise() + 1));
    const joined = new File([mp3, 'ID3', new Uint8Array([3, 0, 0, ...size]), picture, rest], 'both.mp3');
    const { beepSeconds, warnings } = await decode(joined);
    expect(warnings).toEqual([]);
    expect(Math.abs(beepSeconds - BEEP_SECONDS)).toBeLessThan(0.3);
  });

  test('that cuts a file off says where the sound stops', async () => {
    const { warnings } = await decode(new File([wav.slice(0, 44 + 20.5 * RATE * 2)], 'cut.wav'));
    expect(warnings).toMatchObject([{ code: 'media/ends-early', cause: expect.stringContaining('stops at 0:20') }]);
  });

  test('in many places gives few warnings', () => {
    const report = new DamageReport(0);
    for (let minute = 0; minute < 100; minute++) report.note(minute * 60 * RATE);
    const warnings = report.take(Infinity);
    expect(warnings.map(({ cause }) => cause.match(/\d+:\d+/)[0]).join()).toBe('1:00,2:00,3:00,4:00,5:00,6:00');
    expect(warnings.at(-1).code).toBe('media/damaged-often');
  });
});

describe('refusals', () => {
  const speech = readFileSync('tests/fixtures/speech/sentence.wav');
  test.each([
    ['media/empty', () => ''],
    ['media/web-page', () => '<!DOCTYPE html><title>Sign in</title>'],
    ['media/not-media', () => '%PDF-1.7\n'],
    ['media/not-media', () => 'Notes from the meeting.\n'.repeat(500)],
    ['media/dictation-format', () => new Blob(['\x03ds2', speech.subarray(44)])],
    ['media/dictation-format', () => dictation(7)],
    ['media/no-audio', () => convert('-f lavfi -i color=s=16x16:d=1', 'mp4')],
    ['media/missing-index', async () => (await encode('-t 1', 'mp4')).slice(0, 2000)],
    ['media/undecodable', () => wavHeader(0)],
    ['media/too-long', () => encode('-af asetpts=PTS*2600 -c:a pcm_s16le', 'matroska')],
  ])('%s', async (code, content) => {
    const outcome = await decode(new File([await content()], 'x.mp3')).catch((error) => error);
    expect(outcome.problem?.code).toBe(code);
  });

  test.each([
    ['a.m3u8', '#EXTM3U\n#EXT-X-TARGETDURATION:6\n#EXT-X-MEDIA-SEQUENCE:0\n#EXTINF:6,\nsecret.wav\n#EXT-X-ENDLIST\n'],
    ['a.mp3', 'ffconcat version 1.0\nfile secret.wav\n'],
  ])('the playlist %s cannot read a file beside it', async (name, text) => {
    const inputs = { media: new Blob([text]), 'secret.wav': new Blob([speech]) };
    const unguarded = await convert('-i /input/media', 'wav', inputs);
    expect(unguarded.size).toBeGreaterThan(10_000);
    const beside = (command) => run({ ...command, inputs });
    await expect(probeMedia(beside, new File([text], name))).rejects.toMatchObject({
      problem: { code: 'media/playlist' },
    });
  });

  test('a length past the limit is refused when it is found on the way', async () => {
    async function* runner() {
      yield { type: 'pipe', bytes: Buffer.concat([packetBytes(0, [0.1]), packetBytes(25 * 3600 * RATE, [0.1])]) };
    }
    const media = { ...(await probeMedia(run, wav)), statedSeconds: undefined };
    await expect(decodeSlices(runner, media).next()).rejects.toMatchObject({ problem: { code: 'media/too-long' } });
  });
});
