import { meanPower } from './levels.ts';
import { BATCH_FRAMES, CONTEXT_SAMPLES, loadSilero, type SileroStream } from './silero.ts';
import { VOICE_FRAME_SAMPLES } from './types.ts';

/** The file of the `vad` bundle to load. */
export const VOICE_MODEL_FILE = 'silero_vad_v6.onnx';

/** Silero is deaf to quiet speech, so the loudest recent frame is brought to this level. */
const TARGET_RMS = 0.2;
/** How much of that frame's level is remembered a frame later. */
const LEVEL_DECAY = 0.95;
/** A frame below this level is digital silence, and skips the network. */
const SILENT_RMS = 2e-6;

/** Follows one stream of 16 kHz audio, at any level. */
export interface VoiceDetector {
  /** The probability of speech in each frame. Only a stream's last push may end part-way through a frame. */
  push(samples: Float32Array): Float32Array;
}

/** `spares` hold a batch's frames, so that each need not be allocated. */
function createDetector(silero: SileroStream, spares: readonly Float32Array[]): VoiceDetector {
  const input = new Float32Array(CONTEXT_SAMPLES + VOICE_FRAME_SAMPLES);
  let level = 0;

  function normalise(frame: Float32Array, scaled: Float32Array): Float32Array | undefined {
    input.copyWithin(0, VOICE_FRAME_SAMPLES).fill(0, CONTEXT_SAMPLES + frame.length);
    input.set(frame, CONTEXT_SAMPLES);
    const rms = Math.sqrt(meanPower(input));
    level = Math.max(rms, level * LEVEL_DECAY);
    if (rms < SILENT_RMS) return undefined;
    const gain = TARGET_RMS / level;
    for (let i = 0; i < scaled.length; i++) scaled[i] = input[i] * gain;
    return scaled;
  }

  return {
    push(samples) {
      const speech = new Float32Array(Math.ceil(samples.length / VOICE_FRAME_SAMPLES));
      for (let first = 0; first < speech.length; first += BATCH_FRAMES) {
        const batch = new Map<number, Float32Array>();
        for (let index = first; index < Math.min(first + BATCH_FRAMES, speech.length); index++) {
          const own = samples.subarray(index * VOICE_FRAME_SAMPLES, (index + 1) * VOICE_FRAME_SAMPLES);
          const frame = normalise(own, spares[index - first]);
          if (frame) batch.set(index, frame);
        }
        if (batch.size === 0) continue;
        const probabilities = silero([...batch.values()]);
        [...batch.keys()].forEach((index, place) => (speech[index] = probabilities[place]));
      }
      return speech;
    },
  };
}

/** Loads Silero VAD from the compiled kernels and the bytes of `VOICE_MODEL_FILE`. Returns a maker of detectors. */
export function loadVoiceActivity(kernels: WebAssembly.Module, model: Uint8Array): () => VoiceDetector {
  const createStream = loadSilero(kernels, model);
  const spares = Array.from({ length: BATCH_FRAMES }, () => new Float32Array(CONTEXT_SAMPLES + VOICE_FRAME_SAMPLES));
  return () => createDetector(createStream(), spares);
}
