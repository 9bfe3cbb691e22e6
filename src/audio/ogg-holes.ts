const PAGE_MARK = [...'OggS'].map((letter) => letter.charCodeAt(0));
const LARGEST_PAGE_BYTES = 65_307;
const BLOCK_BYTES = 2 ** 22;

async function* pageStarts(file: Blob): AsyncGenerator<number[]> {
  for (let start = 0; start < file.size; start += BLOCK_BYTES) {
    const block = new Uint8Array(await file.slice(start, start + BLOCK_BYTES + PAGE_MARK.length - 1).arrayBuffer());
    const starts: number[] = [];
    for (let at = 0; (at = block.indexOf(PAGE_MARK[0], at)) >= 0; at++) {
      if (PAGE_MARK.every((byte, index) => block[at + index] === byte)) starts.push(start + at);
    }
    yield starts;
  }
}

/** ffmpeg gives up on an Ogg file where it finds no page within a page's length. This leaves such stretches out. */
export async function closeOggHoles(file: File): Promise<File> {
  const parts: Blob[] = [];
  let keptFrom = 0;
  let previous = 0;
  for await (const starts of pageStarts(file)) {
    for (const start of starts) {
      if (start - previous > LARGEST_PAGE_BYTES) {
        parts.push(file.slice(keptFrom, previous));
        keptFrom = start;
      }
      previous = start;
    }
  }
  return new File([...parts, file.slice(keptFrom)], file.name);
}
