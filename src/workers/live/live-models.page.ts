/** Fetches and loads the models that live captions use. */
import type { JobOptions } from '../../pipeline/job.ts';
import type { Problem } from '../../problems/problem.ts';
import { ensureBundles, type DownloadProgress } from '../../storage/assets/assets.ts';
import type { Device } from '../../transcript/model.ts';
import { preferredDevice } from '../gpu/choice.page.ts';
import { openRecognizer, type WorkerRecognizer } from '../whisper/whisper.page.ts';

export interface LoadListener {
  onDownload(progress: DownloadProgress): void;
  onWarning(problem: Problem): void;
}

export async function deviceFor({ model, device }: Pick<JobOptions, 'model' | 'device'>): Promise<Device> {
  return device === 'auto' ? preferredDevice(model) : device;
}

export async function loadLiveModel(
  model: string,
  device: Device,
  { onDownload, onWarning }: LoadListener,
  signal: AbortSignal,
): Promise<WorkerRecognizer> {
  const warning = await ensureBundles([model, ...(device === 'webgpu' ? ['onnx-webgpu'] : [])], onDownload, signal);
  if (warning) onWarning(warning);
  return openRecognizer(model, device, signal);
}
