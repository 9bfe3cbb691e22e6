import { DEFAULT_JOB_OPTIONS } from '../../pipeline/job.ts';
import { listModels, type BundleStatus } from '../../storage/assets/catalogue.ts';
import { withPlainName } from './labels.ts';

let models = $state.raw<BundleStatus[]>([]);

export function offeredModels(): BundleStatus[] {
  return models;
}

/** If the list cannot be had, the job that needs a model says why. */
export async function refreshModels(): Promise<void> {
  models = (await listModels().catch(() => models)).map(withPlainName);
}

/** The wanted model or, if this copy of the site lacks it or it was deleted, one that there is. */
export function offeredModel(wanted: string): string {
  const ids = models.map((model) => model.id);
  return [wanted, DEFAULT_JOB_OPTIONS.model].find((id) => ids.includes(id)) ?? ids[0] ?? wanted;
}

export function largerModel(id = ''): string | undefined {
  return ({ tiny: 'base', base: 'small' } as Partial<Record<string, string>>)[id];
}
