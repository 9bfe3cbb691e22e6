/**
 * Tar archives made of and read as Blob references. Tar has no checksum over a file's content, so unlike zip it can
 * hold gigabytes of media without reading them.
 */

const BLOCK_BYTES = 512;
const FIELD = {
  name: 0,
  mode: 100,
  owner: 108,
  group: 116,
  size: 124,
  time: 136,
  checksum: 148,
  type: 156,
  magic: 257,
};
const NAME_BYTES = 100;
const SIZE_BYTES = 12;
const CHECKSUM_BYTES = 8;
/** From here a size no longer fits in octal digits, and is written in base 256 as GNU tar does. */
const OCTAL_LIMIT = 8 ** 11;

const paddingAfter = (size: number): number => (BLOCK_BYTES - (size % BLOCK_BYTES)) % BLOCK_BYTES;
const octal = (value: number, digits: number): string => value.toString(8).padStart(digits, '0');

function checksumOf(header: Uint8Array): number {
  const blanked = header.slice().fill(0x20, FIELD.checksum, FIELD.checksum + CHECKSUM_BYTES);
  return blanked.reduce((sum, byte) => sum + byte, 0);
}

function headerFor(name: string, size: number): Uint8Array<ArrayBuffer> {
  const header = new Uint8Array(BLOCK_BYTES);
  const put = (offset: number, text: string): void => header.set(new TextEncoder().encode(text), offset);
  put(FIELD.name, name);
  put(FIELD.mode, octal(0o600, 7));
  put(FIELD.owner, octal(0, 7));
  put(FIELD.group, octal(0, 7));
  if (size < OCTAL_LIMIT) put(FIELD.size, octal(size, 11));
  else {
    header[FIELD.size] = 0x80;
    new DataView(header.buffer).setBigUint64(FIELD.size + 4, BigInt(size));
  }
  put(FIELD.time, octal(Math.floor(Date.now() / 1000), 11));
  put(FIELD.type, '0');
  put(FIELD.magic, 'ustar\x0000');
  put(FIELD.checksum, `${octal(checksumOf(header), 6)}\0 `);
  return header;
}

/** Names have at most 100 bytes. */
export function writeTar(files: ReadonlyMap<string, Blob>): Blob {
  const parts = [...files].flatMap(([name, blob]) => [
    headerFor(name, blob.size),
    blob,
    new Uint8Array(paddingAfter(blob.size)),
  ]);
  return new Blob([...parts, new Uint8Array(2 * BLOCK_BYTES)], { type: 'application/x-tar' });
}

/** The files before the archive's end or its first damage. */
export async function readTar(archive: Blob): Promise<Map<string, Blob>> {
  const files = new Map<string, Blob>();
  for (let offset = 0; offset + BLOCK_BYTES <= archive.size;) {
    const header = new Uint8Array(await archive.slice(offset, offset + BLOCK_BYTES).arrayBuffer());
    const text = (start: number, length: number): string =>
      new TextDecoder().decode(header.subarray(start, start + length)).split('\0')[0];
    if (parseInt(text(FIELD.checksum, CHECKSUM_BYTES), 8) !== checksumOf(header)) break;
    const size =
      header[FIELD.size] === 0x80
        ? Number(new DataView(header.buffer).getBigUint64(FIELD.size + 4))
        : parseInt(text(FIELD.size, SIZE_BYTES), 8);
    const start = offset + BLOCK_BYTES;
    if (!(size >= 0 && start + size <= archive.size)) break;
    files.set(text(FIELD.name, NAME_BYTES), archive.slice(start, start + size));
    offset = start + size + paddingAfter(size);
  }
  return files;
}
