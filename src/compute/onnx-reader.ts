/**
 * Reads as much of an ONNX file as it takes to find weights. A Whisper decoder has thousands of nodes, nearly all of
 * no interest, so a node's fields are decoded only when asked for. The numbers are those of onnx.proto.
 */
import { fromBinary } from '@bufbuild/protobuf';
import { BinaryReader } from '@bufbuild/protobuf/wire';
import { TensorProtoSchema, type TensorProto } from 'onnx-buf';

const utf8 = new TextDecoder();

/** Every value of one length-delimited field, as views of the message. */
function fieldOf(message: Uint8Array, wanted: number): Uint8Array[] {
  const reader = new BinaryReader(message);
  const values: Uint8Array[] = [];
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    if (number === wanted) values.push(reader.bytes());
    else reader.skip(wireType, number);
  }
  return values;
}

const textsOf = (message: Uint8Array, field: number): string[] =>
  fieldOf(message, field).map((text) => utf8.decode(text));
const tensorsOf = (message: Uint8Array, field: number): TensorProto[] =>
  fieldOf(message, field).map((tensor) => fromBinary(TensorProtoSchema, tensor));

export interface StoredGraph {
  nodes: StoredNode[];
  initializers: TensorProto[];
}

export class StoredNode {
  readonly opType: string;

  constructor(private readonly message: Uint8Array) {
    this.opType = textsOf(message, 4)[0];
  }

  get name(): string {
    return textsOf(this.message, 3)[0] ?? '';
  }

  get input(): string[] {
    return textsOf(this.message, 1);
  }

  get output(): string[] {
    return textsOf(this.message, 2);
  }

  /** A Constant's value. */
  get tensor(): TensorProto | undefined {
    return fieldOf(this.message, 5).flatMap((attribute) => tensorsOf(attribute, 5))[0];
  }

  /** An If's graphs, by the names of their attributes. */
  get branches(): Map<string, StoredGraph> {
    const attributes = this.opType === 'If' ? fieldOf(this.message, 5) : [];
    return new Map(attributes.map((attribute) => [textsOf(attribute, 1)[0], graphOf(fieldOf(attribute, 6)[0])]));
  }
}

function graphOf(message: Uint8Array): StoredGraph {
  return { nodes: fieldOf(message, 1).map((node) => new StoredNode(node)), initializers: tensorsOf(message, 5) };
}

/** Throws if the file is not a whole ONNX model. Its tensors' data are views of `file`. */
export function readOnnxGraph(file: Uint8Array): StoredGraph {
  const [graph] = fieldOf(file, 7);
  if (!graph) throw new Error('The model has no graph.');
  return graphOf(graph);
}
