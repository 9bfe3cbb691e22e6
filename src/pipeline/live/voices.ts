import type { AudioSlice } from '../../audio/types.ts';
import { speechWindows } from '../../audio/windows.ts';
import type { Voiceprint, VoiceprintMaker } from '../../speakers/types.ts';
import { eventStream } from '../event-stream.ts';
import { voicesIn } from '../window-voices.ts';

export interface VoiceFollower {
  push(slice: AudioSlice): void;
  /** Ends when the last voiceprints are given, and rejects if they stopped coming earlier. */
  end(): Promise<void>;
}

/** Takes voiceprints of live speech from the same windows as a file's, so that they group as well. */
export function followVoices(
  opening: Promise<VoiceprintMaker>,
  onVoiceprints: (voiceprints: Voiceprint[], embedder: string) => void,
): VoiceFollower {
  let push: ((slice: AudioSlice) => void) | undefined;
  let endSlices = (): void => {};
  const slices = eventStream<AudioSlice>((emit) => new Promise((resolve) => ([push, endSlices] = [emit, resolve])));

  async function follow(): Promise<void> {
    for await (const window of speechWindows(slices, { fromSample: 0 })) {
      const maker = await opening;
      onVoiceprints(await voicesIn(window, maker), maker.name);
    }
  }

  const following = Promise.all([opening, follow()]);
  following.catch(() => ((push = undefined), endSlices()));
  return {
    push: (slice) => push?.(slice),
    async end() {
      endSlices();
      await following;
    },
  };
}
