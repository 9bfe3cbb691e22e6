import { SAMPLE_RATE } from './types.ts';

/** The offset follows the signal below about 5 Hz. */
const OFFSET_RATE = (2 * Math.PI * 5) / SAMPLE_RATE;
const OFFSET_START_SAMPLES = 1024;
/** Far above any real level, even in a float recording. Only damage gives more. */
const MAX_AMPLITUDE = 1e5;
const FADE_SAMPLES = 256;
/** A channel is turned over when its correlation with the others is below this. */
const OPPOSED_CORRELATION = -0.2;

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function readChannel(interleaved: Float32Array, channel: number, channelCount: number): Float32Array {
  const samples = new Float32Array(interleaved.length / channelCount);
  for (let i = 0; i < samples.length; i++) {
    const value = interleaved[i * channelCount + channel];
    if (Math.abs(value) < MAX_AMPLITUDE) samples[i] = value;
  }
  return samples;
}

/** Removes the DC offset in place, and returns the offset to go on from. */
function removeOffset(samples: Float32Array, previous: number | undefined): number {
  const start = samples.subarray(0, OFFSET_START_SAMPLES);
  let offset = previous ?? start.reduce((sum, value) => sum + value, 0) / start.length;
  for (let i = 0; i < samples.length; i++) {
    const value = samples[i] - offset;
    // Settling exactly keeps digital silence at zero.
    if (Math.abs(value) < 1e-10) {
      offset = samples[i];
      samples[i] = 0;
    } else {
      offset += OFFSET_RATE * value;
      samples[i] = value;
    }
  }
  return offset;
}

/** Weights that add every channel in phase, at the level of the loudest. */
function chooseWeights(channels: Float32Array[]): number[] {
  const energies = channels.map((channel) => dot(channel, channel));
  const loudestFirst = [...channels.keys()].sort((a, b) => energies[b] - energies[a]);
  const weights = channels.map(() => 1);
  const sum = new Float32Array(channels[0].length);
  for (const index of loudestFirst) {
    const channel = channels[index];
    if (dot(sum, channel) < OPPOSED_CORRELATION * Math.sqrt(dot(sum, sum) * energies[index])) weights[index] = -1;
    for (let i = 0; i < sum.length; i++) sum[i] += weights[index] * channel[i];
  }
  const gain = Math.sqrt(energies[loudestFirst[0]] / dot(sum, sum)) || 1;
  return weights.map((weight) => weight * gain);
}

/** Turns successive stretches of interleaved audio into mono without DC offset. No channel cancels another. */
export function createMixdown(channelCount: number): (interleaved: Float32Array) => Float32Array {
  const offsets: number[] = [];
  let previousWeights: number[] | undefined;
  return (interleaved) => {
    const channels = Array.from({ length: channelCount }, (_, index) => readChannel(interleaved, index, channelCount));
    channels.forEach((channel, index) => (offsets[index] = removeOffset(channel, offsets[index])));
    if (channelCount === 1) return channels[0];

    const weights = chooseWeights(channels);
    const mono = new Float32Array(channels[0].length);
    channels.forEach((channel, index) => {
      const weight = weights[index];
      const change = (previousWeights?.[index] ?? weight) - weight;
      for (let i = 0; i < mono.length; i++) {
        mono[i] += channel[i] * (i < FADE_SAMPLES ? weight + change * (1 - i / FADE_SAMPLES) : weight);
      }
    });
    previousWeights = weights;
    return mono;
  };
}
