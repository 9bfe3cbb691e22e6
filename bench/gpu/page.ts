/** Sotto's WebGPU network, driven through the calls of one greedy 30 s window with word times. */
import { readAsset } from '../../src/storage/assets/assets.ts';
import { readWeights } from '../../src/whisper/read-weights.ts';
import type { WhisperNetwork } from '../../src/whisper/network.ts';
import type { WhisperShape } from '../../src/whisper/weights.ts';
import { openWebGpuNetwork } from '../../src/workers/whisper/webgpu-network.in-worker.ts';

/** Start of transcript, language and task. Which tokens they are changes no count. */
const PROMPT = [0, 0, 0];

let network: WhisperNetwork;
let shape: WhisperShape;

export async function load(model: string): Promise<void> {
  const weights = await readWeights((path) => readAsset(model, path));
  shape = weights.shape;
  network = await openWebGpuNetwork(weights);
}

export async function runWindow(tokens: number): Promise<void> {
  const audio = await network.encode(new Float32Array(2 * shape.audioPositions * shape.melBins));
  const detection = audio.startSequence();
  await detection.feed(PROMPT.slice(0, 1));
  detection.dispose();
  const sequence = audio.startSequence();
  const mask = new Float32Array(shape.vocabularySize);
  for (let step = 0; step < tokens; step++) await sequence.feedAndPick?.(step ? [0] : PROMPT, mask, mask.length - 1);
  sequence.dispose();
  await audio.attend(new Array<number>(PROMPT.length + 1 + tokens).fill(0));
  audio.dispose();
}
