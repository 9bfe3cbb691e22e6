/** Silences all of a recording but some passages, so that windows hold those alone. */
import { SAMPLE_RATE, VOICE_FRAME_SAMPLES, type AudioSlice, type ChannelLayout, type Sound } from '../audio/types.ts';
import { inChannel } from '../transcript/channels.ts';
import type { ChannelRange } from '../transcript/model.ts';
import { channelOf } from './checkpoint.ts';

export function onlyPassages(slice: AudioSlice, passages: readonly ChannelRange[], layout: ChannelLayout): AudioSlice {
  const frameAt = (seconds: number): number =>
    Math.max(0, Math.round((seconds * SAMPLE_RATE - slice.startSample) / VOICE_FRAME_SAMPLES));

  function masked({ samples, speech }: Sound, stream: number): Sound {
    const kept = { samples: new Float32Array(samples.length), speech: new Float32Array(speech.length) };
    for (const { startSeconds, endSeconds } of inChannel(passages, channelOf(layout, stream).channel)) {
      const [from, to] = [frameAt(startSeconds), frameAt(endSeconds)];
      if (from >= speech.length) continue;
      const [firstSample, endSample] = [from * VOICE_FRAME_SAMPLES, to * VOICE_FRAME_SAMPLES];
      kept.speech.set(speech.subarray(from, to), from);
      kept.samples.set(samples.subarray(firstSample, endSample), firstSample);
    }
    return kept;
  }
  return slice.separate ? { ...slice, separate: slice.separate.map(masked) } : { ...slice, ...masked(slice, 0) };
}
