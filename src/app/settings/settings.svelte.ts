import * as v from 'valibot';
import { DEFAULT_JOB_OPTIONS, type JobOptions } from '../../pipeline/job.ts';
import { hasLittleMemory } from '../../site/device.ts';
import { forgetGpuFailures } from '../../storage/gpu-history.ts';
import { OptionsSchema } from '../../storage/library/schema.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { preference } from '../ui/preference.svelte.ts';
import { offeredModel } from './offered-models.svelte.ts';
import { withReplacements } from './vocabulary.ts';

/** Only what the user has chosen is stored, so the rest follows the defaults of later releases. */
const chosen = preference('settings', v.partial(v.omit(OptionsSchema, ['range', 'audioTrack'])), {});
/** Not remembered: a range left over from another day would cut a recording short unnoticed. */
let range = $state.raw<TimeRange>();

export const keepsMedia = preference('keep-media', v.boolean(), true);
export const theme = preference('theme', v.picklist(['system', 'light', 'dark']), 'system');

const DEFAULTS: JobOptions = { ...DEFAULT_JOB_OPTIONS, ...(hasLittleMemory() && { model: 'tiny' }) };

export function optionsForNewJob(): JobOptions {
  const options = { ...DEFAULTS, ...chosen.value, range };
  return { ...options, model: offeredModel(options.model) };
}

export function changeSettings(changes: Partial<JobOptions>): void {
  const { range: newRange, ...lasting } = changes;
  if ('range' in changes) range = newRange;
  if (changes.device === 'webgpu' && chosen.value.device !== 'webgpu') forgetGpuFailures();
  chosen.value = { ...chosen.value, ...lasting };
}

/** Later transcripts get `to` wherever `from` is heard. */
export function rememberReplacement(from: string, to: string): void {
  changeSettings({ replacements: withReplacements(optionsForNewJob().replacements, [{ from, to }]) });
}
