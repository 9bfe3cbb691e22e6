/** Fetches and loads the models that live captions use. */
import type { JobOptions } from '../../pipeline/job.ts';
import type { Problem } from '../../problems/problem.ts';
import { ensureBundles, type DownloadProgress } from '../../storage/assets/assets.ts';
import type { Device } from '../../transcript/model.ts';
import { planDevice } from '../gpu/choice.page.ts';
import { openPlanned, type PlannedRecognizer } from '../whisper/planned-recognizer.page.ts';

export interface LoadListener {
  onDownload(progress: DownloadProgress): void;
  onWarning(problem: Problem): void;
}

export async function deviceFor(options: Pick<JobOptions, 'model' | 'device'>): Promise<Device> {
  return (await planDevice(options)).device;
}

export async function loadLiveModel(
  model: string,
  device: Device,
  { onDownload, onWarning }: LoadListener,
  signal: AbortSignal,
): Promise<PlannedRecognizer> {
  const warning = await ensureBundles([model, ...(device === 'webgpu' ? ['onnx-webgpu'] : [])], onDownload, signal);
  if (warning) onWarning(warning);
  return openPlanned(await planDevice({ model, device }), signal);
}
