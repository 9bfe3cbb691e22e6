import { mount, unmount } from 'svelte';
import type { Imported } from '../../transcript/import/import-transcript.ts';
import { readScriptFile, readTranscriptFile, type EncodingChoice } from '../../workers/import/import.page.ts';
import EncodingDialog from './EncodingDialog.svelte';

function askEncoding(choice: EncodingChoice): Promise<string | undefined> {
  return new Promise((resolve) => {
    function onanswer(encoding?: string): void {
      void unmount(dialog);
      resolve(encoding);
    }
    const dialog = mount(EncodingDialog, { target: document.body, props: { choice, onanswer } });
  });
}

/** Reads subtitles or a transcript. It asks about an unclear encoding, and gives nothing if the user cancels. */
export function openTranscriptFile(file: File): Promise<Imported | undefined> {
  return readTranscriptFile(file, askEncoding);
}

/** Reads a known text in the same way. */
export function openScriptFile(file: File): Promise<string | undefined> {
  return readScriptFile(file, askEncoding);
}
