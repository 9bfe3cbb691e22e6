import type { Remote } from 'comlink';
import { checkImportSize } from '../../transcript/import/file-kinds.ts';
import type { Imported } from '../../transcript/import/import-transcript.ts';
import { connect } from '../bridge/bridge.shared.ts';
import type { EncodingChoice, ImportApi, ReadResult } from './import.worker.ts';

export type { EncodingChoice };

/** Gives the encoding that the user chose, or nothing if they cancelled. */
type AskEncoding = (choice: EncodingChoice) => Promise<string | undefined>;

async function read<Value>(
  file: File,
  ask: AskEncoding,
  run: (api: Remote<ImportApi>, encoding?: string) => Promise<ReadResult<Value>>,
): Promise<Value | undefined> {
  checkImportSize(file.size, file.name);
  const bridge = connect<ImportApi>(new Worker(new URL('./import.worker.ts', import.meta.url), { type: 'module' }));
  try {
    let result = await bridge.call((api) => run(api));
    const encoding = 'choice' in result && (await ask(result.choice));
    if (encoding) result = await bridge.call((api) => run(api, encoding));
    return 'value' in result ? result.value : undefined;
  } finally {
    bridge.close();
  }
}

/** Reads subtitles or a transcript, off the page. */
export function readTranscriptFile(file: File, ask: AskEncoding): Promise<Imported | undefined> {
  return read(file, ask, (api, encoding) => api.readTranscript(file, encoding));
}

/** Reads the wording of a known text, off the page. */
export function readScriptFile(file: File, ask: AskEncoding): Promise<string | undefined> {
  return read(file, ask, (api, encoding) => api.readScript(file, encoding));
}
