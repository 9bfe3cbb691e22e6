import { isSameName } from '../../speakers/names.ts';
import type { RememberedVoice } from '../../speakers/remembered.ts';
import { forgetVoice, listVoices, rememberVoice } from '../../storage/voices.ts';
import { showToast } from '../ui/toasts.svelte.ts';

let voices = $state.raw<RememberedVoice[]>([]);

/** The remembered voices as they were last read. */
export const knownVoices = {
  /** Each name once, though it may be known to both embedders. */
  get names(): string[] {
    return voices
      .map((voice) => voice.name)
      .filter((name, index, names) => names.findIndex((other) => isSameName(other, name)) === index);
  },

  has(name: string, embedder: string | undefined): boolean {
    return voices.some((voice) => isSameName(voice.name, name) && voice.embedder === embedder);
  },

  async refresh(): Promise<void> {
    voices = await listVoices();
  },

  async remember(voice: RememberedVoice): Promise<void> {
    await rememberVoice(voice);
    await knownVoices.refresh();
    showToast(`${voice.name} will be named in later recordings, on this device only.`);
  },

  async forget(name: string): Promise<void> {
    await forgetVoice(name);
    await knownVoices.refresh();
    showToast(`Forgot the voice of ${name}.`);
  },
};
