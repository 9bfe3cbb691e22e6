/** Silences what a microphone picks up of the person at another one, so that each word is transcribed once. */
import { decibels, framePowers } from '../levels.ts';
import { VOICE_FRAME_SAMPLES, type Crosstalk } from '../types.ts';

/** Levels are compared over this many frames each way, so that a syllable is kept or silenced whole. */
const SMOOTHING_FRAMES = 3;
/** A room's echo falls by about this much of its power in a frame, and is as loud in one microphone as in the other. */
const ECHO_DECAY = 0.6;

function smoothedLevels(samples: Float32Array): Float32Array {
  const powers = framePowers(samples);
  for (let frame = 1; frame < powers.length; frame++)
    powers[frame] = Math.max(powers[frame], ECHO_DECAY * powers[frame - 1]);
  return powers.map((_, frame) => {
    const near = powers.subarray(Math.max(0, frame - SMOOTHING_FRAMES), frame + SMOOTHING_FRAMES + 1);
    return decibels(near.reduce((sum, power) => sum + power) / near.length);
  });
}

/** Fades over one frame at each change. */
function silenced(samples: Float32Array, isSilenced: (frame: number) => boolean): Float32Array {
  const result = new Float32Array(samples.length);
  let previous = Number(!isSilenced(0));
  for (let frame = 0, start = 0; start < samples.length; frame++, start += VOICE_FRAME_SAMPLES) {
    const gain = Number(!isSilenced(frame));
    const length = Math.min(VOICE_FRAME_SAMPLES, samples.length - start);
    for (let at = 0; at < length; at++)
      result[start + at] = samples[start + at] * (previous + ((gain - previous) * at) / VOICE_FRAME_SAMPLES);
    previous = gain;
  }
  return result;
}

export function withoutCrosstalk(sounds: readonly Float32Array[], crosstalk: readonly Crosstalk[]): Float32Array[] {
  if (crosstalk.length === 0) return [...sounds];
  const levels = sounds.map(smoothedLevels);
  return sounds.map((samples, place) => {
    const leaks = crosstalk.filter(({ to }) => to === place);
    if (leaks.length === 0) return samples;
    return silenced(samples, (frame) =>
      leaks.some(
        ({ from, marginDb, delayFrames }) =>
          levels[from][Math.max(0, frame - delayFrames)] - levels[place][frame] > marginDb,
      ),
    );
  });
}
