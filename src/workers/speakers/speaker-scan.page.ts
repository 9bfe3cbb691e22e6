import { SAMPLE_RATE } from '../../audio/types.ts';
import { speechWindows } from '../../audio/windows.ts';
import type { Voiceprint } from '../../speakers/types.ts';
import { openMedia } from '../media/media.page.ts';
import { openVoiceprintMaker, type VoiceprintOptions } from './speakers.page.ts';

export interface ScanOptions extends VoiceprintOptions {
  audioTrack?: number;
  onProgress?: (doneSeconds: number) => void;
}

/** The voiceprints of a whole recording, without transcribing it. */
export async function scanVoices(
  file: File,
  options: ScanOptions,
): Promise<{ embedder: string; voiceprints: Voiceprint[] }> {
  const media = await openMedia(file, { track: options.audioTrack, signal: options.signal });
  let maker;
  try {
    maker = await openVoiceprintMaker(options);
    const voiceprints: Voiceprint[] = [];
    for await (const window of speechWindows(media.slices(0), { fromSample: 0 })) {
      voiceprints.push(...(await maker.embed(window.stretch, window.startSeconds, window.speech)));
      options.onProgress?.(window.nextSample / SAMPLE_RATE);
    }
    return { embedder: maker.name, voiceprints };
  } finally {
    maker?.close();
    media.close();
  }
}
