/** MP3 files that were joined end to end keep their tags, which a decoder takes for damage. */

/** Holds the last frame before a join, and the fixed tags that may follow it. */
const SEARCH_BYTES = 4096;
const ID3V1_BYTES = 128;
const ID3V2_HEADER_BYTES = 10;
const APE_HEADER_BYTES = 32;

const startsWith = (bytes: Uint8Array, at: number, text: string): boolean =>
  [...text].every((character, index) => bytes[at + index] === character.charCodeAt(0));

/** The length of the tag that begins at `at`, or 0. */
function tagLength(bytes: Uint8Array, at: number): number {
  const size = bytes.subarray(at + 6, at + ID3V2_HEADER_BYTES);
  if (startsWith(bytes, at, 'ID3') && bytes[at + 3] <= 4 && bytes[at + 4] === 0 && size.every((byte) => byte < 0x80))
    return ID3V2_HEADER_BYTES + size.reduce((sum, byte) => sum * 0x80 + byte, 0);
  if (startsWith(bytes, at, 'APETAGEX'))
    return APE_HEADER_BYTES + bytes.subarray(at + 12, at + 16).reduceRight((sum, byte) => sum * 0x100 + byte, 0);
  // Three letters could be chance, so another tag or a frame has to follow.
  const next = at + ID3V1_BYTES;
  return startsWith(bytes, at, 'TAG') && (bytes[next] === 0xff || startsWith(bytes, next, 'ID3')) ? ID3V1_BYTES : 0;
}

/** Where the sound goes on, if tags follow the frame at `position`. */
export async function endOfTags(file: Blob, position: number): Promise<number | undefined> {
  let end: number | undefined;
  for (;;) {
    const from = end ?? position;
    const bytes = new Uint8Array(await file.slice(from, from + SEARCH_BYTES).arrayBuffer());
    const at = end === undefined ? bytes.findIndex((_, index) => tagLength(bytes, index) > 0) : 0;
    if (at < 0 || tagLength(bytes, at) === 0) return end;
    end = from + at + tagLength(bytes, at);
  }
}
