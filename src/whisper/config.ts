import * as v from 'valibot';
import { unusableExportFile } from '../problems/export-files.ts';
import { ProblemError } from '../problems/problem.ts';
import { EXPORT_FILES, type ReadExportFile } from './export-files.ts';
import type { WhisperShape } from './weights.ts';

export interface ModelConfig {
  shape: WhisperShape;
  encoderLayers: number;
  decoderLayers: number;
}

const count = v.pipe(v.number(), v.integer(), v.minValue(1));
const ids = v.nullish(v.array(v.number()), []);

const ConfigFile = v.object({
  model_type: v.literal('whisper'),
  num_mel_bins: count,
  d_model: count,
  encoder_layers: count,
  decoder_layers: count,
  encoder_attention_heads: count,
  decoder_attention_heads: count,
  vocab_size: count,
  max_source_positions: count,
  max_target_positions: count,
});

export const GenerationFile = v.object({
  alignment_heads: v.nullish(v.array(v.tuple([v.number(), v.number()])), []),
  suppress_tokens: ids,
  begin_suppress_tokens: ids,
  lang_to_id: v.nullish(v.record(v.string(), v.number()), {}),
  task_to_id: v.nullish(v.record(v.string(), v.number()), {}),
});

/** Reads and parses one file of an export. Whatever `parse` throws becomes a problem that names the file. */
export async function readExportFile<T>(
  read: ReadExportFile,
  path: string,
  parse: (file: Uint8Array) => T,
): Promise<T> {
  const file = await read(path);
  try {
    return parse(file);
  } catch (error) {
    if (error instanceof RangeError && /allocation/i.test(error.message)) throw error;
    const issue = v.isValiError(error) ? `${v.getDotPath(error.issues[0])} is missing or wrong` : undefined;
    throw new ProblemError(unusableExportFile(path, issue ?? (error as Error).message), { cause: error });
  }
}

export function readExportJson<Schema extends v.GenericSchema>(
  read: ReadExportFile,
  path: string,
  schema: Schema,
): Promise<v.InferOutput<Schema>> {
  return readExportFile(read, path, (file) => v.parse(schema, JSON.parse(new TextDecoder().decode(file))));
}

export async function readConfig(read: ReadExportFile): Promise<ModelConfig> {
  const [config, generation] = await Promise.all([
    readExportJson(read, EXPORT_FILES.config, ConfigFile),
    readExportJson(read, EXPORT_FILES.generation, GenerationFile),
  ]);
  return {
    encoderLayers: config.encoder_layers,
    decoderLayers: config.decoder_layers,
    shape: {
      melBins: config.num_mel_bins,
      width: config.d_model,
      encoderHeads: config.encoder_attention_heads,
      decoderHeads: config.decoder_attention_heads,
      vocabularySize: config.vocab_size,
      audioPositions: config.max_source_positions,
      textPositions: config.max_target_positions,
      alignmentHeads: generation.alignment_heads,
    },
  };
}
