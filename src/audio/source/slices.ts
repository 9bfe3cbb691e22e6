/** From a track's decoded channels to the sound that is transcribed, with its voice activity. */
import type { ChannelSlice } from '../decode.ts';
import { framePowers } from '../levels.ts';
import { createMixer } from '../mixdown.ts';
import { withoutRumble } from '../rumble.ts';
import { VOICE_FRAME_SAMPLES, type AudioSlice, type ChannelLayout, type Sound } from '../types.ts';
import type { VoiceDetector } from '../voice-activity.ts';
import { withoutCrosstalk } from './crosstalk.ts';
import { detectSpeech } from './detect-speech.ts';

const WARM_UP_SAMPLES = 32 * VOICE_FRAME_SAMPLES;

function groupsOf(layout: ChannelLayout, channelCount: number): number[][] {
  if (layout.type === 'separate') return layout.groups;
  return [layout.type === 'single' ? [layout.channel] : Array.from({ length: channelCount }, (_, channel) => channel)];
}

function likeliestSpeech([first, ...others]: Sound[]): Float32Array {
  return first.speech.map((probability, frame) => Math.max(probability, ...others.map(({ speech }) => speech[frame])));
}

/**
 * The slices from the one that holds `fromSample`. Each gets new voice detectors, warmed on the end of the slice
 * before, so that its result does not depend on where reading began.
 */
export async function* prepareSlices(
  slices: AsyncIterable<ChannelSlice>,
  layout: ChannelLayout,
  createDetector: () => VoiceDetector,
  fromSample: number,
): AsyncGenerator<AudioSlice> {
  const mixers: ReturnType<typeof createMixer>[] = [];
  const mixAll = createMixer();
  let warmUps: Float32Array[] = [];
  for await (const { channels: decoded, ...slice } of slices) {
    const channels = decoded.map(withoutRumble);
    const mixes = groupsOf(layout, channels.length).map((group, place) =>
      (mixers[place] ??= createMixer())(group.map((channel) => channels[channel])),
    );
    const whole = mixAll(mixes);
    const parts = layout.type === 'separate' ? withoutCrosstalk(mixes, layout.crosstalk) : mixes;
    const before = warmUps;
    warmUps = parts.map((samples) => samples.slice(-WARM_UP_SAMPLES));
    if (slice.startSample + whole.length <= fromSample) continue;

    const sounds = parts.map((samples, place) => {
      return { samples, speech: detectSpeech(createDetector, samples, before[place]) };
    });
    if (layout.type === 'separate')
      yield { ...slice, samples: whole, speech: likeliestSpeech(sounds), separate: sounds };
    else if (layout.type === 'mix' && channels.length === 2)
      yield { ...slice, ...sounds[0], sidePowers: [framePowers(channels[0]), framePowers(channels[1])] };
    else yield { ...slice, ...sounds[0] };
  }
}
