import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { quantizeLayer, type Layer } from '../../src/speakers/embedding/layers.ts';
import { whisperStem } from '../../src/speakers/embedding/whisper-stem.ts';
import { MODEL_FILES } from '../../src/whisper/model-files.ts';
import { OnnxTensors } from '../../src/whisper/onnx-tensors.ts';
import { WHISPER_SOURCES } from '../staging/sources.ts';
import { checkPin } from '../staging/stage.ts';

/** The head that fit-projection.ts writes. */
export const PROJECTION_PATH = fileURLToPath(new URL('stem-projection.bin', import.meta.url));

/** whisper-tiny's two convolutions, from its npm package. */
export async function readStemLayers(): Promise<Layer[]> {
  const encoder = WHISPER_SOURCES.find(({ id }) => id === 'tiny')!.files[MODEL_FILES.encoder];
  await checkPin(encoder);
  const tensors = new OnnxTensors(await readFile(encoder.path));
  return whisperStem.frameLayers.map((layer, index) => {
    const { inputs, outputs, taps } = layer;
    const tapsInnermost = tensors.floats(`conv${index + 1}.weight`, outputs, taps * inputs);
    const weight = tapsInnermost.map((_, at) => {
      const place = at % (taps * inputs);
      return tapsInnermost[at - place + (place % inputs) * taps + Math.floor(place / inputs)];
    });
    return quantizeLayer(layer, weight, tensors.floats(`conv${index + 1}.bias`, outputs));
  });
}
