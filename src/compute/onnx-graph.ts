import { create, toBinary, type MessageInitShape } from '@bufbuild/protobuf';
import {
  AttributeProto_AttributeType as AttributeType,
  ModelProtoSchema,
  TensorProto_DataLocation as DataLocation,
  TensorProto_DataType as DataType,
  type AttributeProtoSchema,
  type GraphProtoSchema,
  type NodeProtoSchema,
  type TensorProtoSchema,
  type ValueInfoProtoSchema,
} from 'onnx-buf';

/** The name of a value in a graph. `''` stands for an optional input that is left out. */
export type Value = string;
/** A string names a size that is known only at run time. */
export type Shape = readonly (number | string)[];
export type TensorData = Float32Array | Int32Array | BigInt64Array | Int8Array | Uint8Array;
/** A plain number is an integer attribute. Write a real one as `{ float: 1e-5 }`. */
export type Attribute = number | string | readonly number[] | { float: number } | OnnxGraph;

export const ELEMENT_TYPES = {
  float32: DataType.FLOAT,
  int32: DataType.INT32,
  int64: DataType.INT64,
  int8: DataType.INT8,
  uint8: DataType.UINT8,
  bool: DataType.BOOL,
} as const;
export type ElementType = keyof typeof ELEMENT_TYPES;

type Node = MessageInitShape<typeof NodeProtoSchema> & { input: Value[]; output: Value[] };

const CONTRIB_DOMAIN = 'com.microsoft';
const OPSETS = [
  { domain: '', version: 17n },
  { domain: CONTRIB_DOMAIN, version: 1n },
];

/** Builds an ONNX model of opset 17, node by node. Contributed operators are written `com.microsoft.Gelu`. */
export class OnnxGraph {
  /** What a session needs as its `externalData` option, if `weight` was used. */
  readonly externalData: { path: string; data: Uint8Array }[] = [];
  readonly #nodes: Node[] = [];
  readonly #initializers: MessageInitShape<typeof TensorProtoSchema>[] = [];
  readonly #inputs: MessageInitShape<typeof ValueInfoProtoSchema>[] = [];
  readonly #outputs: MessageInitShape<typeof ValueInfoProtoSchema>[] = [];
  readonly #outputNames = new Map<Value, string>();
  #valueCount = 0;

  /** The name also keeps the values of a branch apart from those of the graph around it. */
  constructor(readonly name: string) {}

  input(name: string, type: ElementType, shape: Shape): Value {
    this.#inputs.push(valueInfo(name, type, shape));
    return name;
  }

  output(name: string, value: Value, type: ElementType, shape?: Shape): void {
    // Renaming a node's result spares the copy that an Identity can cost.
    const canRename = !this.#outputNames.has(value) && this.#nodes.some((node) => node.output.includes(value));
    if (canRename) this.#outputNames.set(value, name);
    else this.#nodes.push({ opType: 'Identity', input: [value], output: [name] });
    this.#outputs.push(valueInfo(name, type, shape));
  }

  /** A tensor that is stored in the model. */
  constant(data: TensorData, shape: readonly number[] = [data.length], name = this.#newValue('constant')): Value {
    this.#initializers.push({ ...tensorHeader(name, data, shape), rawData: bytesOf(data) });
    return name;
  }

  /** A large tensor that goes to the session in `externalData`, which spares copying it into the model. */
  weight(data: TensorData, shape: readonly number[] = [data.length]): Value {
    const name = this.#newValue('weight');
    this.externalData.push({ path: name, data: bytesOf(data) });
    this.#initializers.push({
      ...tensorHeader(name, data, shape),
      dataLocation: DataLocation.EXTERNAL,
      externalData: [{ key: 'location', value: name }],
    });
    return name;
  }

  /** A list of 64-bit integers, as operators take shapes and axes. */
  integers(...values: number[]): Value {
    return this.constant(BigInt64Array.from(values, BigInt));
  }

  scalar(value: number): Value {
    return this.constant(Float32Array.of(value), []);
  }

  /** Adds an operator with one result. */
  node(operator: string, inputs: Value[], attributes: Record<string, Attribute> = {}, name?: string): Value {
    return this.nodeWithResults(1, operator, inputs, attributes, name)[0];
  }

  nodeWithResults(
    resultCount: number,
    operator: string,
    inputs: Value[],
    attributes: Record<string, Attribute> = {},
    name?: string,
  ): Value[] {
    const opType = operator.replace(`${CONTRIB_DOMAIN}.`, '');
    const results = Array.from({ length: resultCount }, () => this.#newValue(opType));
    this.#nodes.push({
      name: name ?? results[0],
      opType,
      domain: opType === operator ? '' : CONTRIB_DOMAIN,
      input: inputs,
      output: results,
      attribute: Object.entries(attributes).map(([key, value]) => ({ name: key, ...this.#attribute(value) })),
    });
    return results;
  }

  /** The bytes of an `.onnx` file. */
  toBytes(): Uint8Array {
    const model = create(ModelProtoSchema, { irVersion: 8n, opsetImport: OPSETS, graph: this.#graph() });
    return toBinary(ModelProtoSchema, model);
  }

  #graph(): MessageInitShape<typeof GraphProtoSchema> {
    const rename = (value: Value): string => this.#outputNames.get(value) ?? value;
    return {
      name: this.name,
      node: this.#nodes.map((node) => ({ ...node, input: node.input.map(rename), output: node.output.map(rename) })),
      initializer: this.#initializers,
      input: this.#inputs,
      output: this.#outputs,
    };
  }

  #newValue(kind: string): Value {
    return `${this.name}_${kind}_${this.#valueCount++}`;
  }

  #attribute(value: Attribute): Omit<MessageInitShape<typeof AttributeProtoSchema>, '$typeName'> {
    if (typeof value === 'number') return { type: AttributeType.INT, i: BigInt(value) };
    if (typeof value === 'string') return { type: AttributeType.STRING, s: new TextEncoder().encode(value) };
    if (value instanceof OnnxGraph) return { type: AttributeType.GRAPH, g: value.#graph() };
    if ('float' in value) return { type: AttributeType.FLOAT, f: value.float };
    return { type: AttributeType.INTS, ints: value.map(BigInt) };
  }
}

function valueInfo(name: string, type: ElementType, shape?: Shape): MessageInitShape<typeof ValueInfoProtoSchema> {
  const dim = shape?.map((size) => ({
    value:
      typeof size === 'string'
        ? { case: 'dimParam' as const, value: size }
        : { case: 'dimValue' as const, value: BigInt(size) },
  }));
  return {
    name,
    type: { value: { case: 'tensorType', value: { elemType: ELEMENT_TYPES[type], shape: dim && { dim } } } },
  };
}

function tensorHeader(
  name: string,
  data: TensorData,
  shape: readonly number[],
): { name: string; dataType: DataType; dims: bigint[] } {
  const size = shape.reduce((product, length) => product * length, 1);
  if (size !== data.length) throw new RangeError(`${name} has ${data.length} values, but its shape is [${shape}].`);
  return { name, dataType: elementTypeOf(data), dims: shape.map(BigInt) };
}

function elementTypeOf(data: TensorData): DataType {
  if (data instanceof Float32Array) return DataType.FLOAT;
  if (data instanceof Int32Array) return DataType.INT32;
  if (data instanceof BigInt64Array) return DataType.INT64;
  return data instanceof Int8Array ? DataType.INT8 : DataType.UINT8;
}

function bytesOf(data: TensorData): Uint8Array<ArrayBuffer> {
  return new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.byteLength);
}
