import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { EMBEDDING_UNIT } from '../../../src/compute/minilm/embedding.ts';
import { readSafetensors, toFloats } from '../../../src/compute/minilm/safetensors.ts';
import { loadEncoder, modelFile } from './support.ts';

const encoder = await loadEncoder();

/** BERT as its paper has it, in plain floats. */
function referenceEmbedding(tokens) {
  const halves = readSafetensors(modelFile('model.fp16.safetensors'));
  const values = (name) => Array.from(toFloats(halves(name)));
  const rowsOf = (name, rows) => {
    const table = halves(`embeddings.${name}_embeddings.weight`);
    return new Matrix(rows.map((row) => Array.from(toFloats(table.subarray(row * 384, (row + 1) * 384)))));
  };
  const eachRow = (matrix, change) => new Matrix(matrix.to2DArray().map(change));
  const sum = (row) => row.reduce((a, b) => a + b);
  const linear = (input, name) => {
    const bias = values(`${name}.bias`);
    const weight = Matrix.from1DArray(bias.length, input.columns, values(`${name}.weight`));
    return weight.mmul(input.transpose()).transpose().addRowVector(bias);
  };
  const norm = (input, name) =>
    eachRow(input, (row) => {
      const mean = sum(row) / 384;
      const deviation = Math.sqrt(sum(row.map((value) => (value - mean) ** 2)) / 384 + 1e-12);
      return row.map((value) => (value - mean) / deviation);
    })
      .mulRowVector(values(`${name}.LayerNorm.weight`))
      .addRowVector(values(`${name}.LayerNorm.bias`));
  const softmax = (row) => row.map((value) => 1 / sum(row.map((other) => Math.exp(other - value))));
  const gelu = (x) => 0.5 * x * (1 + Math.tanh(Math.sqrt(2 / Math.PI) * (x + 0.044715 * x ** 3)));

  const types = rowsOf('token_type', Array(tokens.length).fill(0));
  let stream = norm(
    rowsOf('word', tokens)
      .add(rowsOf('position', [...tokens.keys()]))
      .add(types),
    'embeddings',
  );
  for (let index = 0; index < 6; index++) {
    const layer = `encoder.layer.${index}`;
    const parts = ['query', 'key', 'value'].map((part) => linear(stream, `${layer}.attention.self.${part}`));
    const attended = new Matrix(tokens.length, 384);
    for (let left = 0; left < 384; left += 32) {
      const [query, key, value] = parts.map((part) => part.subMatrix(0, tokens.length - 1, left, left + 31));
      attended.setSubMatrix(eachRow(query.mmul(key.transpose()).div(Math.sqrt(32)), softmax).mmul(value), 0, left);
    }
    stream = norm(linear(attended, `${layer}.attention.output.dense`).add(stream), `${layer}.attention.output`);
    const hidden = eachRow(linear(stream, `${layer}.intermediate.dense`), (row) => row.map(gelu));
    stream = norm(linear(hidden, `${layer}.output.dense`).add(stream), `${layer}.output`);
  }
  const mean = stream.mean('column');
  return mean.map((value) => value / Math.hypot(...mean));
}

test('16-bit floats are read exactly', () => {
  expect([...toFloats(Uint16Array.of(0x3c00, 0xc100, 0x7bff, 0x0001))]).toEqual([1, -2.5, 65504, 2 ** -24]);
});

test('text is cut into BERT’s tokens, and a long one keeps its closing token', () => {
  expect(encoder.tokensOf('Héllo, world')).toEqual([101, 7592, 1010, 2088, 102]);
  expect(encoder.tokensOf('hello '.repeat(500))).toEqual([101, ...Array(126).fill(7592), 102]);
});

test('the 8-bit encoder agrees with plain floats, whatever it read before', () => {
  const text = 'By January we couldn’t make the rent, and I was lying awake doing sums.';
  const [alone, afterOthers] = [encoder.embed([text]), encoder.embed(['word '.repeat(300), '', text]).slice(-384)];
  const reference = referenceEmbedding(encoder.tokensOf(text));
  for (const embedding of [alone, afterOthers]) {
    const cosine = reference.reduce((sum, value, at) => sum + value * embedding[at], 0) / EMBEDDING_UNIT;
    expect(cosine).toBeGreaterThan(0.99);
    expect(cosine).toBeLessThan(1.01);
  }
});
