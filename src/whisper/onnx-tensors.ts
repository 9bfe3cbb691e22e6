import { fromBinary } from '@bufbuild/protobuf';
import { ModelProtoSchema, TensorProto_DataType, type GraphProto, type TensorProto } from 'onnx-buf';
import type { QuantizedMatrix } from './weights.ts';

/** The tensors of a quantized ONNX file, by their PyTorch names. Large ones are views of the file's bytes. */
export class OnnxTensors {
  private readonly tensors = new Map<string, TensorProto>();

  constructor(file: Uint8Array) {
    const { graph } = fromBinary(ModelProtoSchema, file);
    if (!graph) throw new Error('it holds no graph');
    this.collect(graph);
  }

  has(name: string): boolean {
    return this.tensors.has(name);
  }

  /** A float tensor, or a quantized one turned back into floats. */
  floats(name: string): Float32Array {
    if (!this.has(`${name}_quantized`)) return new Float32Array(this.values(name));
    const { data, columns, scale, zeroPoint } = this.quantized(name);
    const values = new Float32Array(data.length);
    for (let row = 0; row * columns < data.length; row++) {
      const [step, zero] = [scale[row % scale.length], zeroPoint[row % zeroPoint.length]];
      for (let index = row * columns; index < (row + 1) * columns; index++) values[index] = (data[index] - zero) * step;
    }
    return values;
  }

  quantized(name: string): QuantizedMatrix {
    const data = this.values(`${name}_quantized`);
    if (!(data instanceof Uint8Array || data instanceof Int8Array)) throw new Error(`${name} is not 8-bit`);
    const rows = Number(this.tensor(`${name}_quantized`).dims[0]);
    const zeroPoint = Int32Array.from(this.values(`${name}_zero_point`));
    return { data, rows, columns: data.length / rows, scale: this.floats(`${name}_scale`), zeroPoint };
  }

  private collect(graph: GraphProto): void {
    for (const tensor of graph.initializer) this.tensors.set(plainName(tensor.name), tensor);
    for (const node of graph.node) {
      for (const { g: branch } of node.attribute) if (branch) this.collect(branch);
      if (node.opType !== 'MatMulInteger') continue;
      // A matrix has lost its own name, but the node that uses it is named for its layer.
      const layer = plainName(
        node.name
          .replace(/\/MatMul.*/, '')
          .slice(1)
          .replaceAll('/', '.'),
      );
      const stored = plainName(node.input[1]).replace(/_quantized$/, '');
      for (const part of ['_quantized', '_scale', '_zero_point']) {
        const tensor = this.tensors.get(stored + part);
        if (tensor) this.tensors.set(`${layer}.weight${part}`, tensor);
      }
    }
  }

  private tensor(name: string): TensorProto {
    const tensor = this.tensors.get(name);
    if (!tensor) throw new Error(`it has no ${name}`);
    return tensor;
  }

  private values(name: string): Float32Array | Uint8Array | Int8Array {
    const { dataType, rawData, floatData, int32Data } = this.tensor(name);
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
}

function plainName(name: string): string {
  return name.replace(/^model\.(?:de|en)coder\./, '').replace(/_merged_\d+/, '');
}
