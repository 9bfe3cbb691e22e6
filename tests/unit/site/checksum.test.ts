import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checksumOf } from '../../../src/storage/assets/checksum.ts';

test('any changed byte, and any change of length, changes the checksum', () => {
  const contents = fc.uint8Array({ minLength: 1, maxLength: 100 });
  fc.assert(
    fc.property(contents, fc.nat(), fc.integer({ min: 1, max: 255 }), (content, place, flip) => {
      const damaged = content.slice();
      damaged[place % content.length] ^= flip;
      expect(checksumOf(damaged)).not.toBe(checksumOf(content));
      expect(checksumOf(Uint8Array.of(...content, 0))).not.toBe(checksumOf(content));
    }),
  );
});

test('the checksum is the one that stored models were given', () => {
  expect(checksumOf(new TextEncoder().encode('{"model_type":"whisper"}'))).toMatchInlineSnapshot(`680964389`);
});
