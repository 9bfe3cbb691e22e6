/** Reads the weights of Espressif's `sv_tdnn_tiny_6s.espdl`. Its pinned hash fixes every offset. */
import { floatWeights, quantizeLayer, type Layer, type LayerShape } from '../../src/speakers/embedding/layers.ts';
import { xVector } from '../../src/speakers/embedding/x-vector.ts';
import { addScaled, dot, indexOfLargest, resize, type Vector } from '../../src/speakers/vectors.ts';

type Offsets = [weights: number, weightExponents: number, biases: number, biasExponents: number];

const OFFSETS: Offsets[] = [
  [2_620_016, 2_824_856, 2_410_048, 2_412_120],
  [2_414_240, 2_610_888, 2_406_880, 2_407_928],
  [2_203_792, 2_400_432, 2_402_720, 2_403_768],
  [2_131_920, 2_197_496, 2_199_632, 2_200_680],
  [1_654_064, 1_858_904, 2_827_024, 2_830_256],
  [11_248, 1_649_688, 2_944, 7_072],
  [1_865_392, 2_127_568, 2_613_312, 2_615_384],
];
const ORIGINAL_OUTPUTS = 512;

function readLayer(
  file: DataView,
  layer: LayerShape,
  [weights, weightExponents, biases, biasExponents]: Offsets,
): Layer {
  const wide = layer.bits === 16;
  const depth = layer.taps * layer.inputs;
  const int64 = (offset: number, index: number): number => Number(file.getBigInt64(offset + 8 * index, true));
  const perOutput = (value: (output: number) => number): Float32Array =>
    Float32Array.from({ length: layer.outputs }, (_, output) => value(output));

  // Weights are stored as [outputs / lanes, taps, inputs, lanes], with 16 bytes of lanes.
  const lanes = wide ? 8 : 16;
  const weight = new (wide ? Int16Array : Int8Array)(layer.outputs * depth).map((_, at) => {
    const output = Math.floor(at / depth);
    const stored = (Math.floor(output / lanes) * depth + (at % depth)) * lanes + (output % lanes);
    return wide ? file.getInt16(weights + 2 * stored, true) : file.getInt8(weights + stored);
  });
  const wholeBias = (output: number): number =>
    wide ? int64(biases, output) : file.getInt32(biases + 4 * output, true);
  return {
    ...layer,
    weight,
    scale: perOutput((output) => 2 ** int64(weightExponents, output)),
    bias: perOutput((output) => wholeBias(output) * 2 ** int64(biasExponents, output)),
  };
}

/** Orthonormal axes that span as much of the vectors as they can: Gram–Schmidt, longest remainder first. */
function mainAxes(vectors: readonly Vector[], count: number): Vector[] {
  const remainders = vectors.map((vector) => vector.slice());
  return Array.from({ length: count }, () => {
    const axis = resize(remainders[indexOfLargest(remainders.map((rest) => dot(rest, rest)))].slice());
    for (const rest of remainders) addScaled(rest, axis, -dot(rest, axis));
    return axis;
  });
}

/** The same layer with fewer outputs, turned so that the angles between its results hardly change. */
function narrowed(layer: Layer, narrow: LayerShape): Layer {
  const values = floatWeights(layer);
  const columns = Array.from({ length: layer.inputs }, (_, input) =>
    layer.bias.map((_, output) => values[output * layer.inputs + input]),
  );
  const axes = mainAxes([...columns, layer.bias], narrow.outputs);
  const weight = Float32Array.from(axes.flatMap((axis) => columns.map((column) => dot(axis, column))));
  return quantizeLayer(
    narrow,
    weight,
    Float32Array.from(axes, (axis) => dot(axis, layer.bias)),
  );
}

export function convertXVector(original: Uint8Array): Layer[] {
  const file = new DataView(original.buffer, original.byteOffset, original.byteLength);
  const shapes = [...xVector.frameLayers, ...xVector.head];
  return shapes.map((layer, index) =>
    index < shapes.length - 1
      ? readLayer(file, layer, OFFSETS[index])
      : narrowed(readLayer(file, { ...layer, outputs: ORIGINAL_OUTPUTS, bits: 8 }, OFFSETS[index]), layer),
  );
}
