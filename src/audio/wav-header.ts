/** Tags and pictures after the end that a header gives are smaller than this. */
const SLACK_BYTES = 2 ** 20;
const MAX_HEADER_CHUNKS = 100;
/** What recorders write while they do not know the length yet. */
const UNKNOWN_SIZE = /^([7f]fff|8000)....$/;

/**
 * How a plain WAV file's header disagrees with its size. A header falls short when the recorder stopped suddenly, or
 * when the file outgrew the 4 GB that it can count. It promises too much when the file was cut off.
 */
export function checkWavHeader(head: Uint8Array, fileBytes: number): { outgrown: boolean; promisedShare?: number } {
  if (head.length < 12 || !/^RIFF.{4}WAVE/s.test(String.fromCharCode(...head.subarray(0, 12))))
    return { outgrown: false };
  const size = new DataView(head.buffer, head.byteOffset).getUint32(4, true);
  const cutOff = size > fileBytes && !UNKNOWN_SIZE.test(size.toString(16));
  return { outgrown: fileBytes > size + SLACK_BYTES, promisedShare: cutOff ? size / fileBytes : undefined };
}

/** The file with its sound marked as of unknown length, so that it is read to the file's end. */
export async function openWavEnd(file: File): Promise<File> {
  for (let at = 12, chunks = 0; at + 8 <= file.size && chunks < MAX_HEADER_CHUNKS; chunks++) {
    const chunk = await file.slice(at, at + 8).arrayBuffer();
    if (new TextDecoder().decode(chunk.slice(0, 4)) === 'data') {
      return new File([file.slice(0, at + 4), new Uint8Array(4).fill(0xff), file.slice(at + 8)], file.name);
    }
    const size = new DataView(chunk).getUint32(4, true);
    at += 8 + size + (size % 2);
  }
  return file;
}
