const PRIME = 0x9e3779b1 | 0;

/** One to one in the word, so a change to any single word always shows. */
function mix(state: number, word: number): number {
  const product = Math.imul(state ^ word, PRIME);
  return (product << 13) | (product >>> 19);
}

/**
 * A guard against damage in storage, several times as quick as SHA-256 and with no copy of the content, which must
 * start on a multiple of 4 bytes. Stored values depend on it, so it never changes.
 */
export function checksumOf(content: Uint8Array): number {
  const words = new Int32Array(content.buffer, content.byteOffset, (content.length >> 4) * 4);
  // Four independent lanes keep the multiplier busy.
  let a = 1;
  let b = 2;
  let c = 3;
  let d = 4;
  for (let at = 0, end = words.length; at < end; at += 4) {
    a = mix(a, words[at]);
    b = mix(b, words[at + 1]);
    c = mix(c, words[at + 2]);
    d = mix(d, words[at + 3]);
  }
  return [a, b, c, d, ...content.subarray(words.byteLength)].reduce(mix, content.length);
}
