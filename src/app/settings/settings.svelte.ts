import * as v from 'valibot';
import { DEFAULT_JOB_OPTIONS, type JobOptions } from '../../pipeline/job.ts';
import { hasLittleMemory } from '../../site/device.ts';
import { forgetGpuFailures } from '../../storage/gpu-history.ts';
import { SettingsSchema, type Project, type Settings } from '../../storage/library/projects.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { preference } from '../ui/preference.svelte.ts';
import { offeredModel } from './offered-models.svelte.ts';
import { withProjectSettings, withReplacements } from './vocabulary.ts';

/** Only what the user has chosen is stored, so the rest follows the defaults of later releases. */
const chosen = preference('settings', SettingsSchema, {});
/** Not remembered: a range left over from another day would cut a recording short unnoticed. */
let range = $state.raw<TimeRange>();

export const keepsMedia = preference('keep-media', v.boolean(), true);
export const theme = preference('theme', v.picklist(['system', 'light', 'dark']), 'system');

const DEFAULTS: JobOptions = { ...DEFAULT_JOB_OPTIONS, ...(hasLittleMemory() && { model: 'tiny' }) };

export function optionsForNewJob(project?: Project): JobOptions {
  const options = withProjectSettings({ ...DEFAULTS, ...chosen.value, range }, project?.settings);
  return { ...options, model: offeredModel(options.model) };
}

/** For the job itself: a range is for one recording only. */
export function takeOptionsForNewJob(project?: Project): JobOptions {
  const options = optionsForNewJob(project);
  range = undefined;
  return options;
}

/** `save` takes the changes that last, where they are a project's. */
export function changeSettings(changes: Partial<JobOptions>, save?: (lasting: Settings) => void): void {
  const { range: newRange, ...lasting } = changes;
  if ('range' in changes) range = newRange;
  if (changes.device === 'webgpu' && chosen.value.device !== 'webgpu') forgetGpuFailures();
  if (save) save(lasting);
  else chosen.value = { ...chosen.value, ...lasting };
}

/** Later transcripts get `to` wherever `from` is heard. */
export function rememberReplacement(from: string, to: string): void {
  changeSettings({ replacements: withReplacements(optionsForNewJob().replacements, [{ from, to }]) });
}
