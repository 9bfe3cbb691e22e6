import type { Command } from 'commander';
import { statSync } from 'node:fs';
import { DEFAULT_JOB_OPTIONS } from '../../src/pipeline/job.ts';
import { userPath } from '../files.ts';
import { readSiteManifest } from './model-folder.ts';

export async function siteModels(): Promise<string[]> {
  const { bundles } = await readSiteManifest();
  return bundles.filter((bundle) => bundle.kind === 'model').map((bundle) => bundle.id);
}

/** What --model names. */
export async function chooseModel(command: Command, name?: string): Promise<{ model?: string; modelFolder?: string }> {
  const ids = await siteModels();
  if (name === undefined) return { model: ids.find((id) => id === DEFAULT_JOB_OPTIONS.model) ?? ids[0] };
  if (ids.includes(name)) return { model: name };
  if (name && statSync(userPath(name), { throwIfNoEntry: false })?.isDirectory())
    return { modelFolder: userPath(name) };
  return command.error(`error: there is no model "${name}". Give ${ids.join(', ')}, or a model's folder.`);
}
