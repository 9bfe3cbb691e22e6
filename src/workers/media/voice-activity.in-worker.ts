import { loadVoiceActivity, VOICE_MODEL_FILE, type VoiceDetector } from '../../audio/voice-activity.ts';
import { readAsset } from '../../storage/assets/assets.ts';
import { compileKernels } from '../runtimes/kernels.in-worker.ts';

/** Loads voice activity from the site's files, and returns a maker of detectors. */
export async function openVoiceActivity(): Promise<() => VoiceDetector> {
  return loadVoiceActivity(...(await Promise.all([compileKernels(), readAsset('vad', VOICE_MODEL_FILE)])));
}
