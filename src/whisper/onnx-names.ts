/** Exporters rename, share and move a model's tensors. This finds each one's PyTorch name again. */
import type { TensorProto } from 'onnx-buf';
import type { StoredGraph, StoredNode } from '../compute/onnx-reader.ts';

const LINEAR_LAYER = /layers[./]\d+[./](?:\w+_attn[./](?:[qkv]|out)_proj|fc[12])/;
/** A product is cast, scaled and perhaps reshaped before its bias is added. */
const BEFORE_BIAS = ['MatMulInteger', 'Cast', 'Mul', 'Reshape'];

/** A layer's matrix is `NAME.weight_quantized`, with `NAME.weight_scale` and `NAME.weight_zero_point`. */
export function tensorsByName(graph: StoredGraph, tensors = new Map<string, TensorProto>()): Map<string, TensorProto> {
  const alias = (name: string, storedName: string): void => {
    const tensor = tensors.get(plainName(storedName));
    if (tensor) tensors.set(plainName(name), tensor);
  };
  for (const tensor of graph.initializers) tensors.set(plainName(tensor.name), tensor);
  for (const node of graph.nodes) {
    if (node.opType === 'Identity') alias(node.output[0], node.input[0]);
    for (const branch of node.branches.values()) tensorsByName(branch, tensors);
  }
  for (const [product, layer] of layersOfProducts(graph)) {
    const [, matrix, , zeroPoint = ''] = product.input;
    alias(`${layer}.weight_quantized`, matrix);
    alias(`${layer}.weight_scale`, matrix.replace(/_quantized$/, '_scale'));
    alias(`${layer}.weight_zero_point`, zeroPoint);
  }
  return tensors;
}

function plainName(name: string): string {
  return name.replace(/^(?:model\.)?(?:(?:de|en)coder\.)?/, '').replace(/_merged_\d+/, '');
}

/** A matrix has lost its own name. Its node is named for its layer, or else the nodes that follow it give that away. */
function layersOfProducts(graph: StoredGraph): Map<StoredNode, string> {
  const products = graph.nodes.filter((node) => node.opType === 'MatMulInteger');
  // Most models name their nodes, and are spared the walk.
  let walk: ReturnType<typeof walker> | undefined;
  const after: ReturnType<typeof walker> = (start, passes) => (walk ??= walker(graph))(start, passes);
  const layers = new Map<StoredNode, string>();
  for (const product of products) {
    const layer = layerIn(product.name) ?? layerOfBias(after(product, (node) => BEFORE_BIAS.includes(node.opType)));
    if (layer) layers.set(product, layer);
  }
  // Keys have no bias, but the next product that they reach is their attention's output.
  for (const key of products.filter((product) => !layers.has(product))) {
    const next = after(key, (node) => !['MatMulInteger', 'Shape'].includes(node.opType));
    const output = next.map((node) => layers.get(node)).find((layer) => layer?.endsWith('.out_proj'));
    if (output) layers.set(key, output.replace('out_proj', 'k_proj'));
  }
  return layers;
}

function layerIn(name: string): string | undefined {
  return LINEAR_LAYER.exec(name)?.[0].replaceAll('/', '.');
}

function layerOfBias(nodes: StoredNode[]): string | undefined {
  const bias = nodes.flatMap((node) => node.input).find((name) => plainName(name).endsWith('.bias'));
  return bias && layerIn(bias);
}

/** Lists the nodes downstream of one, nearest first, going on only through those that `passes` lets by. */
function walker(graph: StoredGraph): (start: StoredNode, passes: (node: StoredNode) => boolean) => StoredNode[] {
  const readers = new Map<string, StoredNode[]>();
  for (const node of graph.nodes) {
    for (const value of node.input) readers.set(value, [...(readers.get(value) ?? []), node]);
  }
  return (start, passes) => {
    const reached = new Set([start]);
    for (const node of reached) {
      if (node !== start && !passes(node)) continue;
      for (const reader of node.output.flatMap((value) => readers.get(value) ?? [])) reached.add(reader);
    }
    return [...reached];
  };
}
