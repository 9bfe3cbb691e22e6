import { dictationFormat, tooLong, undecodable } from '../problems/media.ts';
import { ProblemError } from '../problems/problem.ts';
import { checkLength, DamageReport } from './damage.ts';
import type { RunCommand } from './ffmpeg/runner.ts';
import { createChannelSplitter, createMixer } from './mixdown.ts';
import { decodePackets, UNTIMED_FORMATS } from './packets.ts';
import type { ProbedMedia } from './probe.ts';
import { createTimeline } from './timeline.ts';
import { MAX_DURATION_HOURS, PEAK_SAMPLES, SAMPLE_RATE, type AudioSlice } from './types.ts';

/** Just over one Whisper window, so that the first text waits for one slice only. */
export const SLICE_SAMPLES = 512 * PEAK_SAMPLES;
const MAX_SAMPLES = MAX_DURATION_HOURS * 3600 * SAMPLE_RATE;
/** In other formats, a gap may be a pause in recording. In these it is lost sound. */
const GAPLESS_FORMATS = [...UNTIMED_FORMATS, 'flac'];

export type DecodedSlice = Pick<AudioSlice, 'startSample' | 'samples' | 'warnings'>;
export type ChannelSlice = Omit<DecodedSlice, 'samples'> & { channels: Float32Array[] };

/** The same as `decodeChannels`, mixed to mono. */
export async function* decodeSlices(
  run: RunCommand,
  media: ProbedMedia,
  originSample = 0,
): AsyncGenerator<DecodedSlice> {
  const mix = createMixer();
  for await (const { channels, ...slice } of decodeChannels(run, media, originSample))
    yield { ...slice, samples: mix(channels) };
}

/** The chosen track from `originSample` on, on the recording's clock. Slices are cut from one unbroken stream. */
export async function* decodeChannels(
  run: RunCommand,
  media: ProbedMedia,
  originSample = 0,
  sliceSamples = SLICE_SAMPLES,
): AsyncGenerator<ChannelSlice> {
  const channels = media.channelCount;
  const place = createTimeline(originSample, (media.statedSeconds ?? Infinity) * SAMPLE_RATE);
  const split = createChannelSplitter(channels);
  const damage = new DamageReport(originSample);
  const buffer = new Float32Array(sliceSamples * channels);
  let filled = 0;
  let startSample = originSample;
  const endSample = (): number => startSample + filled / channels;

  function cut(): ChannelSlice {
    const slice = { startSample, channels: split(buffer.subarray(0, filled)), warnings: damage.take(endSample()) };
    startSample = endSample();
    filled = 0;
    return slice;
  }

  /** Without samples, appends silence. */
  function* append(length: number, samples?: Float32Array): Generator<ChannelSlice> {
    if (endSample() + length / channels > MAX_SAMPLES) throw new ProblemError(tooLong(MAX_DURATION_HOURS));
    for (let done = 0; done < length;) {
      if (filled === buffer.length) yield cut();
      const count = Math.min(length - done, buffer.length - filled);
      if (samples) buffer.set(samples.subarray(done, done + count), filled);
      else buffer.fill(0, filled, filled + count);
      filled += count;
      done += count;
    }
  }

  for await (const decoded of decodePackets(run, media, originSample)) {
    if (decoded === 'damage') {
      damage.note(endSample());
      continue;
    }
    for (const packet of decoded) {
      const { gapSamples, skipSamples } = place(packet.startSample, packet.samples.length / channels);
      if (gapSamples > 0 && GAPLESS_FORMATS.includes(media.format)) damage.note(endSample(), gapSamples);
      const samples = packet.samples.subarray(skipSamples * channels);
      for (const slice of append(gapSamples * channels)) yield slice;
      for (const slice of append(samples.length, samples)) yield slice;
    }
  }
  if (filled > 0) {
    const last = cut();
    yield { ...last, warnings: [...last.warnings, ...checkLength(endSample(), media.statedTrackSeconds)] };
  } else if (originSample === 0) throw new ProblemError(media.format === 'dss' ? dictationFormat('DSS') : undecodable);
}
