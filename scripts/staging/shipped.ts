import { commaList } from '../../cli/values.ts';
import type { BundleSource } from './sources.ts';

/** The models that SOTTO_MODELS names, or all of them where it is not set. */
export function shippedModels(models: readonly BundleSource[], setting = ''): BundleSource[] {
  const ids = models.map((model) => model.id);
  const chosen = commaList(setting);
  const unknown = chosen.find((id) => !ids.includes(id));
  if (unknown) throw new Error(`SOTTO_MODELS names "${unknown}", which is not a model. Choose from ${ids.join(', ')}.`);
  return models.filter((model) => chosen.length === 0 || chosen.includes(model.id));
}
