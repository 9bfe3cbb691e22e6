import { Zip, ZipDeflate } from 'fflate';
import { exportTranscript } from '../../transcript/formats/formats.ts';
import type { ExportOptions } from '../../transcript/formats/options.ts';
import type { Transcript } from '../../transcript/model.ts';
import { safeFileName } from '../ui/save-file.ts';

export interface TitledTranscript {
  title: string;
  transcript: Transcript;
  filing?: ExportOptions['filing'];
}

/** Leaves room for a number and an extension within the 255 bytes that file systems allow, in any script. */
const LONGEST_NAME = 56;

/** Names differ by more than case, since most file systems ignore it. */
function unusedName(title: string, taken: Set<string>): string {
  const stem = safeFileName([...title].slice(0, LONGEST_NAME).join('')).normalize();
  let name = stem;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem} (${copy})`;
  taken.add(name.toLowerCase());
  return name;
}

/** Each transcript in each format. Only one transcript is held at a time. */
export async function zipExports(
  items: AsyncIterable<TitledTranscript> | Iterable<TitledTranscript>,
  extensions: readonly string[],
  optionsFor: (transcript: Transcript, title: string) => Partial<ExportOptions>,
): Promise<Blob> {
  const parts: BlobPart[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(chunk as Uint8Array<ArrayBuffer>);
  });
  const taken = new Set<string>();
  for await (const { title, transcript, filing } of items) {
    const name = unusedName(title, taken);
    for (const extension of extensions) {
      const blob = await exportTranscript(transcript, extension, { ...optionsFor(transcript, title), filing });
      const entry = new ZipDeflate(`${name}.${extension}`);
      zip.add(entry);
      entry.push(new Uint8Array(await blob.arrayBuffer()), true);
    }
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}
