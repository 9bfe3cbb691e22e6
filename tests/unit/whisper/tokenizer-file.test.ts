import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTokenizerFile } from '../../../src/whisper/tokenizer-file.ts';

const parse = (json) => parseTokenizerFile(new TextEncoder().encode(json));

test('spellings read the same however the JSON is laid out, and whatever they hold', () => {
  const spelling = fc.string({ minLength: 1, unit: fc.constantFrom('"', '\\', '{', '}', ':', ',', '7', 'vocab', 'é') });
  fc.assert(
    fc.property(fc.uniqueArray(spelling), fc.constantFrom(0, 2), (spellings, indent) => {
      const vocab = Object.fromEntries(spellings.map((text, id) => [text, id]));
      const file = { added_tokens: [{ id: 99, content: '"vocab":{' }], model: { merges: [['vocab', ':']], vocab } };
      const { added, bytesOf } = parse(JSON.stringify(file, null, indent));
      expect(spellings.map((_, id) => String.fromCharCode(...bytesOf(id)))).toEqual(spellings);
      expect([...added]).toEqual([['"vocab":{', 99]]);
    }),
  );
});

test('a space and a line end have stand-ins', () => {
  expect([...parse('{"added_tokens":[],"model":{"vocab":{"Ġa\\u010a":0}}}').bytesOf(0)]).toEqual([32, 97, 10]);
});

test.each(['{"a":0,"b":"c"}}}', '{"a":0', '7}}'])('a damaged table is refused: %s', (table) => {
  expect(() => parse(`{"added_tokens":[],"model":{"vocab":${table}`)).toThrow();
});
