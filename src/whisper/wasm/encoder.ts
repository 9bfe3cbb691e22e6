import { AttentionCache } from '../../compute/attention-cache.ts';
import type { Machine } from '../../compute/machine.ts';
import { multiply, packFloats, type PackedMatrix } from '../../compute/matrix.ts';
import type { Convolution, EncoderWeights, WhisperShape } from '../weights.ts';
import { feedForwardBlock, normBlock, selfAttentionBlock, type Stream } from './blocks.ts';

/** With its taps outermost, a convolution is a product over three neighbouring rows. */
function packConvolution(machine: Machine, { weight, bias }: Convolution): PackedMatrix {
  const inputs = weight.length / bias.length / 3;
  const byTap = new Float32Array(weight.length);
  for (let start = 0; start < weight.length; start += 3 * inputs) {
    for (let input = 0; input < inputs; input++) {
      for (let tap = 0; tap < 3; tap++) byTap[start + tap * inputs + input] = weight[start + input * 3 + tap];
    }
  }
  return packFloats(machine, byTap, bias);
}

/** Returns the function from features to encoded audio, which lasts until the machine's next layer norm. */
export function wasmEncoder(
  machine: Machine,
  shape: WhisperShape,
  weights: EncoderWeights,
): (features: Float32Array) => Stream {
  const { width, melBins } = shape;
  const [first, second] = weights.convolutions.map((convolution) => packConvolution(machine, convolution));
  const { positions } = weights;
  const layers = weights.layers.map((layer) => ({
    attend: selfAttentionBlock(machine, layer.attention, false),
    feedForward: feedForwardBlock(machine, layer.feedForward),
  }));
  const normalize = normBlock(machine, weights.norm);
  const cache = new AttentionCache(machine, shape.audioPositions, shape.encoderHeads, width);
  const address = machine.allocate(shape.audioPositions * width * 4);

  return (features) => {
    const frames = features.length / melBins;
    const stream = { address, rows: frames / 2 };
    // Each convolution reads a row of zeros beyond the ends.
    const input = machine.workspace('features', (frames + 2) * melBins * 4);
    machine
      .floats(input, (frames + 2) * melBins)
      .fill(0)
      .set(features, melBins);
    const hidden = machine.workspace('wide', (frames + 1) * width * 4);
    machine.floats(hidden, width).fill(0);
    multiply(machine, first, { input, inputStep: melBins, rows: frames, output: hidden + width * 4, finish: 'gelu' });
    multiply(machine, second, {
      input: hidden,
      inputStep: 2 * width,
      rows: stream.rows,
      output: address,
      finish: 'gelu',
    });
    const values = machine.floats(address, stream.rows * width);
    for (let at = 0; at < values.length; at++) values[at] += positions[at];

    for (const layer of layers) {
      cache.length = 0;
      layer.attend(stream, [{ rows: stream.rows, cache }]);
      layer.feedForward(stream);
    }
    return { address: normalize(stream), rows: stream.rows };
  };
}
