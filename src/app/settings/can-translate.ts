import { readAsset } from '../../storage/assets/assets.ts';
import { readConfig } from '../../whisper/config.ts';
import { MODEL_WORDS } from './labels.ts';

export async function canTranslate(model: string): Promise<boolean> {
  if (MODEL_WORDS[model]) return true;
  // A model that cannot be read is reported by the job that needs it.
  const config = await readConfig((path) => readAsset(model, path)).catch(() => undefined);
  return config?.canTranslate ?? true;
}
