import type { TimeRange } from '../transcript/model.ts';
import { SAMPLE_RATE } from './types.ts';

/** An ordinary level for recorded speech: about −24 dBFS. */
const TARGET_RMS = 0.06;
/** Music sets voice activity off only in blips shorter than this. */
const SUSTAINED_SECONDS = 1;
/** 10 dB. */
const STANDING_OUT_POWER_RATIO = 10;

/** The mean power of the speech, and of all else. */
function powersOf(samples: Float32Array, speech: readonly TimeRange[]): { speech: number; rest: number } {
  const energyOf = (part: Float32Array): number => {
    let energy = 0;
    for (let at = 0; at < part.length; at++) energy += part[at] * part[at];
    return energy;
  };
  const sampleAt = (seconds: number): number => Math.max(0, Math.round(seconds * SAMPLE_RATE));
  const parts = speech.map((range) => samples.subarray(sampleAt(range.startSeconds), sampleAt(range.endSeconds)));
  const energy = parts.reduce((sum, part) => sum + energyOf(part), 0);
  const count = parts.reduce((sum, part) => sum + part.length, 0);
  return { speech: energy / (count || 1), rest: (energyOf(samples) - energy) / (samples.length - count || 1) };
}

/** A copy with the speech at an ordinary level. Whisper's features depend on level, and it mishears very quiet audio. */
export function levelled(samples: Float32Array, speech: readonly TimeRange[]): Float32Array {
  const power = powersOf(samples, speech).speech;
  const gain = power > 0 ? TARGET_RMS / Math.sqrt(power) : 1;
  const scaled = new Float32Array(samples.length);
  for (let at = 0; at < samples.length; at++) scaled[at] = samples[at] * gain;
  return scaled;
}

/** Whether the speech is only blips that do not stand out from the sound around them, as false alarms are. */
export function isFaint(samples: Float32Array, speech: readonly TimeRange[]): boolean {
  if (speech.some((range) => range.endSeconds - range.startSeconds >= SUSTAINED_SECONDS)) return false;
  const power = powersOf(samples, speech);
  return power.speech < STANDING_OUT_POWER_RATIO * power.rest;
}
