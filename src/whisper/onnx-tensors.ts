import { TensorProto_DataLocation, TensorProto_DataType, type TensorProto } from 'onnx-buf';
import { readOnnxGraph } from '../compute/onnx-reader.ts';
import { tensorsByName } from './onnx-names.ts';
import type { QuantizedMatrix } from './weights.ts';

/**
 * The tensors of a quantized ONNX file, by their PyTorch names. Large ones are views of the file's bytes.
 * Each is asked for with the size that the configuration implies. An error's message says what is wrong with the file.
 */
export class OnnxTensors {
  private readonly tensors: Map<string, TensorProto>;

  constructor(file: Uint8Array) {
    this.tensors = tensorsIn(file);
    if (![...this.tensors.keys()].some((name) => name.endsWith('.weight_quantized'))) {
      throw new Error('its weights are not 8-bit');
    }
  }

  /** The name of a table. Folding constants can lose the usual one, but nothing else has a table's shape. */
  tableName(usualName: string, rows: number, columns: number): string {
    if (this.tensors.has(usualName) || this.tensors.has(`${usualName}_quantized`)) return usualName;
    const isTable = ({ dims }: TensorProto): boolean => dims.slice(-2).join() === [rows, columns].join();
    const [name] = [...this.tensors].find(([, tensor]) => isTable(tensor)) ?? [usualName];
    return name.replace(/_quantized$/, '');
  }

  /** A float tensor, or a quantized one turned back into floats. */
  floats(name: string, rows: number, columns = 1): Float32Array {
    if (!this.tensors.has(`${name}_quantized`)) return asFloats(this.values(name, rows * columns));
    const { data, scale, zeroPoint } = this.quantized(name, rows, columns, rows);
    const values = new Float32Array(data.length);
    for (let row = 0; row < rows; row++) {
      const [step, zero] = [scale[row % scale.length], zeroPoint[row % zeroPoint.length]];
      for (let index = row * columns; index < (row + 1) * columns; index++) values[index] = (data[index] - zero) * step;
    }
    return values;
  }

  /** The matrix has one scale, or one for each of `channels`. */
  quantized(name: string, rows: number, columns: number, channels: number): QuantizedMatrix {
    const data = this.values(`${name}_quantized`, rows * columns);
    if (data instanceof Float32Array) throw new Error(`${name} is not 8-bit`);
    const scale = asFloats(this.values(`${name}_scale`, 1, channels));
    return { data, rows, columns, scale, zeroPoint: Int32Array.from(this.values(`${name}_zero_point`, 1, channels)) };
  }

  private values(name: string, ...allowedLengths: number[]): Float32Array | Uint8Array | Int8Array {
    const tensor = this.tensors.get(name);
    if (!tensor) throw new Error(`it has no ${name}`);
    const values = valuesOf(tensor);
    if (allowedLengths.includes(values.length)) return values;
    throw new Error(`its ${name} has ${values.length} values, where config.json implies ${allowedLengths.at(-1)}`);
  }
}

function tensorsIn(file: Uint8Array): Map<string, TensorProto> {
  try {
    return tensorsByName(readOnnxGraph(file));
  } catch (cause) {
    // The parser's own words would mean nothing to the user.
    throw new Error('it is cut short, or is not an ONNX model', { cause });
  }
}

function asFloats(values: Float32Array | Uint8Array | Int8Array): Float32Array {
  return values instanceof Float32Array ? values : new Float32Array(values);
}

function valuesOf(tensor: TensorProto): Float32Array | Uint8Array | Int8Array {
  const { name, dataType, dataLocation, rawData, floatData, int32Data } = tensor;
  if (dataLocation === TensorProto_DataLocation.EXTERNAL) throw new Error('it keeps its weights in another file');
  const { buffer, byteOffset, length } = rawData;
  switch (dataType) {
    case TensorProto_DataType.FLOAT:
      // Copied, because the file does not align its floats.
      return length ? new Float32Array(new Uint8Array(rawData).buffer) : Float32Array.from(floatData);
    case TensorProto_DataType.UINT8:
      return length ? rawData : Uint8Array.from(int32Data);
    case TensorProto_DataType.INT8:
      return length ? new Int8Array(buffer, byteOffset, length) : Int8Array.from(int32Data);
    default:
      throw new Error(`${name} is neither 32-bit floats nor 8-bit integers`);
  }
}
