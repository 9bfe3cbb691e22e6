import { SAMPLE_RATE, type ChannelChoice } from '../../audio/types.ts';
import { speechWindows } from '../../audio/windows.ts';
import { channelOf, firstCheckpoint } from '../../pipeline/checkpoint.ts';
import { voicesIn } from '../../pipeline/window-voices.ts';
import type { Voiceprint } from '../../speakers/types.ts';
import { openMedia } from '../media/media.page.ts';
import { openVoiceprintMaker, type VoiceprintOptions } from './speakers.page.ts';

export interface ScanOptions extends VoiceprintOptions {
  audioTrack?: number;
  /** As the transcript's were read, so that its words and the voiceprints name the same channels. Mixed if absent. */
  channels?: ChannelChoice;
  onProgress?: (doneSeconds: number) => void;
}

/** The voiceprints of a whole recording, without transcribing it. */
export async function scanVoices(
  file: File,
  options: ScanOptions,
): Promise<{ embedder: string; voiceprints: Voiceprint[] }> {
  const media = await openMedia(file, {
    track: options.audioTrack,
    channels: options.channels,
    signal: options.signal,
  });
  let maker;
  try {
    maker = await openVoiceprintMaker(options);
    const voiceprints: Voiceprint[] = [];
    const { layout, streams } = firstCheckpoint(0, media.info.track, media.layout ?? { type: 'mix' });
    for await (const window of speechWindows(media.slices(0), { fromSample: streams.map(() => 0) })) {
      voiceprints.push(...(await voicesIn(window, maker, channelOf(layout, window.stream))));
      options.onProgress?.(streams.length > 1 ? window.startSeconds : window.nextSample / SAMPLE_RATE);
    }
    return { embedder: maker.name, voiceprints };
  } finally {
    maker?.close();
    media.close();
  }
}
