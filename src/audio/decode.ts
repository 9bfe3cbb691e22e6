import { tooLong, undecodable } from '../problems/media.ts';
import { ProblemError } from '../problems/problem.ts';
import type { RunCommand } from './ffmpeg/runner.ts';
import { createMixdown } from './mixdown.ts';
import { createPacketReader, decodeCommand } from './packets.ts';
import type { ProbedMedia } from './probe.ts';
import { createTimeline } from './timeline.ts';
import { MAX_DURATION_HOURS, PEAK_SAMPLES, SAMPLE_RATE, type AudioSlice } from './types.ts';

/** Just over one Whisper window, so that the first text waits for one slice only. */
export const SLICE_SAMPLES = 512 * PEAK_SAMPLES;
const MAX_SAMPLES = MAX_DURATION_HOURS * 3600 * SAMPLE_RATE;

export type DecodedSlice = Omit<AudioSlice, 'speech'>;

/** The chosen track from `originSample` on, as mono. The slices are cut from one unbroken decode. */
export async function* decodeSlices(
  run: RunCommand,
  media: ProbedMedia,
  originSample = 0,
): AsyncGenerator<DecodedSlice> {
  const { channels } = media.info.tracks[media.info.track];
  const readPackets = createPacketReader();
  const place = createTimeline(MAX_SAMPLES - originSample);
  const mix = createMixdown(channels);
  const buffer = new Float32Array(SLICE_SAMPLES * channels);
  let filled = 0;
  let startSample = originSample;

  function cut(): DecodedSlice {
    const slice = { startSample, samples: mix(buffer.subarray(0, filled)), warnings: [] };
    startSample += filled / channels;
    filled = 0;
    if (startSample > MAX_SAMPLES) throw new ProblemError(tooLong(MAX_DURATION_HOURS));
    return slice;
  }

  function* append(length: number, samples?: Float32Array): Generator<DecodedSlice> {
    for (let done = 0; done < length;) {
      if (filled === buffer.length) yield cut();
      const count = Math.min(length - done, buffer.length - filled);
      if (samples) buffer.set(samples.subarray(done, done + count), filled);
      else buffer.fill(0, filled, filled + count);
      filled += count;
      done += count;
    }
  }

  for await (const event of run(decodeCommand(media, originSample / SAMPLE_RATE))) {
    if (event.type !== 'pipe') continue;
    for (const packet of readPackets(event.bytes)) {
      const { gapSamples, skipSamples } = place(packet.startSample, packet.samples.length / channels);
      const samples = packet.samples.subarray(skipSamples * channels);
      for (const slice of append(gapSamples * channels)) yield slice;
      for (const slice of append(samples.length, samples)) yield slice;
    }
  }
  if (filled > 0) yield cut();
  else if (originSample === 0) throw new ProblemError(undecodable);
}
