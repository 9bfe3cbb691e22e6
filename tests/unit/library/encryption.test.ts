import { Encrypter, generateIdentity, identityToRecipient } from 'age-encryption';
import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { decrypt } from '../../../src/storage/library/encryption.ts';
import { writeScratch } from '../../../src/storage/scratch.ts';

const PLAIN = randomBytes(3 * 65_536);

/** With a low work factor, as the real one takes a second for each try. */
const encrypter = new Encrypter();
encrypter.setPassphrase('right');
encrypter.setScryptWorkFactor(4);
const SEALED = Buffer.from(await encrypter.encrypt(PLAIN));

const flipped = (at) => SEALED.map((byte, index) => (index === at ? byte ^ 1 : byte));
const refusal = (bytes, passphrase = 'right') =>
  buffer(decrypt(new Blob([bytes]), passphrase)).catch((error) => error.problem.code);

test('where there is no private file system, the result comes whole from memory', async () => {
  const blob = await writeScratch('name', () => decrypt(new Blob([SEALED]), 'right'));
  expect(PLAIN.equals(Buffer.from(await blob.arrayBuffer()))).toBe(true);
});

test.each([
  ['empty', Buffer.of()],
  ['cut in its header', SEALED.subarray(0, 60)],
  ['cut between two chunks', SEALED.subarray(0, -65_552)],
  ['one byte short', SEALED.subarray(0, -1)],
  ['one byte long', Buffer.concat([SEALED, Buffer.of(0)])],
  ['changed in its first line', flipped(3)],
  ['changed in its header’s MAC', flipped(SEALED.indexOf('--- ') + 8)],
  ['changed in the middle', flipped(100_000)],
])('a file that is %s is named as damaged', async (_, bytes) => {
  expect(await refusal(bytes)).toBe('backup/encrypted-damaged');
});

test('a wrong passphrase, and a file that needs a key, are named as such', async () => {
  expect(await refusal(SEALED, 'wrong')).toBe('backup/wrong-passphrase');
  const toKey = new Encrypter();
  toKey.addRecipient(await identityToRecipient(await generateIdentity()));
  expect(await refusal(await toKey.encrypt(PLAIN))).toBe('backup/encrypted-to-key');
});

test('the file is read no faster than the result is taken', async () => {
  const large = new Blob([await encrypter.encrypt(new Uint8Array(12 * 2 ** 20))]);
  let fractionRead = 0;
  const chunks = decrypt(large, 'right', (fraction) => (fractionRead = fraction));
  await chunks.next();
  // Long enough for a stream without backpressure to run to its end.
  for (let turn = 0; turn < 500; turn++) await large.slice(0, 1).arrayBuffer();
  expect(fractionRead).toBeLessThan(0.7);
});
