import * as ort from 'onnxruntime-web';
import { expect, test } from 'vitest';
import { OnnxGraph } from '../../../src/compute/onnx-graph.ts';

ort.env.wasm.numThreads = 1;

test('a built model runs, with stored, external and contributed parts', async () => {
  const graph = new OnnxGraph('test');
  const rows = graph.input('rows', 'float32', ['count', 2]);
  const product = graph.node('MatMul', [rows, graph.weight(Float32Array.of(0, 1, 2, 3, 4).subarray(1), [2, 2])]);
  const leaky = graph.node('LeakyRelu', [graph.node('Sub', [product, graph.scalar(8)])], { alpha: { float: 0.5 } });
  graph.output('columns', graph.node('Transpose', [leaky], { perm: [1, 0] }), 'float32');
  graph.output('gelu', graph.node('com.microsoft.Gelu', [rows]), 'float32');

  const session = await ort.InferenceSession.create(graph.toBytes(), { externalData: graph.externalData });
  const { columns, gelu } = await session.run({ rows: new ort.Tensor('float32', [1, 2, 0, 1], [2, 2]) });
  expect([...columns.data]).toEqual([-0.5, -2.5, 2, -2]);
  expect(gelu.data[0]).toBeCloseTo(0.8413, 3);
  await session.release();
});

test('a tensor that does not fill its shape is refused', () => {
  expect(() => new OnnxGraph('test').constant(new Float32Array(5), [2, 3])).toThrow('5 values');
});
