import { AmbiguousEncodingError, type Reading } from '../../transcript/import/decode-text.ts';
import { importScript } from '../../transcript/import/import-script.ts';
import { importTranscript, type ImportOptions } from '../../transcript/import/import-transcript.ts';
import type { Problem } from '../../problems/problem.ts';
import { expose } from '../bridge/bridge.shared.ts';

/** A file that does not state its encoding, and the ways to read it. */
export interface EncodingChoice {
  problem: Problem;
  readings: readonly Reading[];
}

export type ReadResult<Value> = { value: Value } | { choice: EncodingChoice };

function reader<Value>(
  read: (bytes: Uint8Array, fileName: string, options: ImportOptions) => Value,
): (file: File, encoding?: string) => Promise<ReadResult<Value>> {
  return async (file, encoding) => {
    try {
      return { value: read(new Uint8Array(await file.arrayBuffer()), file.name, { encoding }) };
    } catch (error) {
      if (error instanceof AmbiguousEncodingError)
        return { choice: { problem: error.problem, readings: error.readings } };
      throw error;
    }
  };
}

const api = { readTranscript: reader(importTranscript), readScript: reader(importScript) };
export type ImportApi = typeof api;

expose(api);
