import { inBlocks } from './in-blocks.ts';
import { SAMPLE_RATE } from './types.ts';

/** The offset follows the signal below about 5 Hz. */
const OFFSET_RATE = (2 * Math.PI * 5) / SAMPLE_RATE;
const OFFSET_START_SAMPLES = 1024;
/** Far above any real level, even in a float recording. Only damage gives more. */
const MAX_AMPLITUDE = 1e5;
const FADE_SAMPLES = 256;
/** A channel is turned over when its correlation with the others is below this. */
const OPPOSED_CORRELATION = -0.2;
/** Channels are compared at every seventh sample, which tells as much as comparing all. */
const COMPARE_STEP = 7;

function copyChannel(interleaved: Float32Array, channelCount: number, samples: Float32Array): void {
  for (let i = 0; i < samples.length; i++) {
    const value = interleaved[i * channelCount];
    if (Math.abs(value) < MAX_AMPLITUDE) samples[i] = value;
  }
}

/** Returns a reader of one channel, without its DC offset, from successive stretches of interleaved audio. */
function createChannelReader(channel: number, channelCount: number): (interleaved: Float32Array) => Float32Array {
  let lastOffset: number | undefined;
  return (interleaved) => {
    const samples = new Float32Array(interleaved.length / channelCount);
    inBlocks(samples.length, (from, to) => {
      const block = samples.subarray(from, to);
      copyChannel(interleaved.subarray(from * channelCount + channel), channelCount, block);
      const start = block.subarray(0, OFFSET_START_SAMPLES);
      lastOffset = removeOffset(block, lastOffset ?? start.reduce((sum, value) => sum + value, 0) / start.length);
    });
    return samples;
  };
}

/** Works in place, and returns the offset to go on from. */
function removeOffset(samples: Float32Array, startOffset: number): number {
  let offset = startOffset;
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

function covariance(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i += COMPARE_STEP) sum += a[i] * b[i];
  return sum;
}

/** Weights that add every channel in phase, at the level of the loudest. */
function chooseWeights(channels: Float32Array[]): number[] {
  const energies = channels.map((channel) => covariance(channel, channel));
  const loudestFirst = [...channels.keys()].sort((a, b) => energies[b] - energies[a]);
  const signs = channels.map(() => 0);
  let mixEnergy = 0;
  for (const index of loudestFirst) {
    const shared = signs.reduce(
      (sum, sign, other) => sum + (sign && sign * covariance(channels[other], channels[index])),
      0,
    );
    signs[index] = shared < OPPOSED_CORRELATION * Math.sqrt(mixEnergy * energies[index]) ? -1 : 1;
    mixEnergy += energies[index] + 2 * signs[index] * shared;
  }
  const gain = Math.sqrt(energies[loudestFirst[0]] / mixEnergy) || 1;
  return signs.map((sign) => sign * gain);
}

/** Fades from the weight that the stretch before had, so that a change makes no click. */
function addChannel(mono: Float32Array, channel: Float32Array, weight: number, previousWeight: number): void {
  const fadeEnd = Math.min(FADE_SAMPLES, mono.length);
  for (let i = 0; i < fadeEnd; i++)
    mono[i] += channel[i] * (previousWeight + ((weight - previousWeight) * i) / fadeEnd);
  for (let i = fadeEnd; i < mono.length; i++) mono[i] += channel[i] * weight;
}

/** Parts successive stretches of interleaved audio into channels without DC offset. */
export function createChannelSplitter(channelCount: number): (interleaved: Float32Array) => Float32Array[] {
  const readers = Array.from({ length: channelCount }, (_, channel) => createChannelReader(channel, channelCount));
  return (interleaved) => readers.map((read) => read(interleaved));
}

/** Mixes successive stretches of some channels to mono. No channel cancels another. */
export function createMixer(): (channels: Float32Array[]) => Float32Array {
  let previousWeights: number[] | undefined;
  return (channels) => {
    if (channels.length === 1) return channels[0];
    const weights = chooseWeights(channels);
    const mono = new Float32Array(channels[0].length);
    channels.forEach((channel, index) =>
      addChannel(mono, channel, weights[index], (previousWeights ?? weights)[index]),
    );
    previousWeights = weights;
    return mono;
  };
}
