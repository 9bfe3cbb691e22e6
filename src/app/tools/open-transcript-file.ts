import { mount, unmount } from 'svelte';
import { AmbiguousEncodingError } from '../../transcript/import/decode-text.ts';
import { importScript } from '../../transcript/import/import-script.ts';
import { checkImportSize, importTranscript, type ImportOptions } from '../../transcript/import/import-transcript.ts';
import type { Transcript } from '../../transcript/model.ts';
import EncodingDialog from './EncodingDialog.svelte';

type Importer<Result> = (bytes: Uint8Array, fileName: string, options?: ImportOptions) => Result;

function askEncoding(doubt: AmbiguousEncodingError): Promise<string | undefined> {
  return new Promise((resolve) => {
    function onanswer(encoding?: string): void {
      void unmount(dialog);
      resolve(encoding);
    }
    const dialog = mount(EncodingDialog, { target: document.body, props: { doubt, onanswer } });
  });
}

async function open<Result>(file: File, read: Importer<Result>): Promise<Result | undefined> {
  checkImportSize(file.size, file.name);
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return read(bytes, file.name);
  } catch (error) {
    if (!(error instanceof AmbiguousEncodingError)) throw error;
    const encoding = await askEncoding(error);
    return encoding ? read(bytes, file.name, { encoding }) : undefined;
  }
}

/** Reads subtitles or Transcript JSON. It asks about an unclear encoding, and gives nothing if the user cancels. */
export function openTranscriptFile(file: File): Promise<Transcript | undefined> {
  return open(file, importTranscript);
}

/** Reads a known text in the same way. */
export function openScriptFile(file: File): Promise<string | undefined> {
  return open(file, importScript);
}
