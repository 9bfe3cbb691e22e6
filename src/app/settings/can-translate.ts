import * as v from 'valibot';
import { readAsset } from '../../storage/assets/assets.ts';
import { MODEL_WORDS } from './labels.ts';

const Config = v.object({ vocab_size: v.number(), encoder_layers: v.number(), decoder_layers: v.number() });
const MULTILINGUAL_VOCABULARY_SIZE = 51_865;

/** English-only models cannot translate. Nor can turbo and distilled ones, whose cut-down decoders were not taught to. */
export async function canTranslate(model: string): Promise<boolean> {
  if (MODEL_WORDS[model]) return true;
  try {
    const config = v.parse(Config, JSON.parse(new TextDecoder().decode(await readAsset(model, 'config.json'))));
    return config.vocab_size >= MULTILINGUAL_VOCABULARY_SIZE && config.decoder_layers >= config.encoder_layers;
  } catch {
    // A model that cannot be read is reported by the job that needs it.
    return true;
  }
}
