import { peaksOf } from '../../audio/peaks.ts';
import { openMedia } from '../../workers/media/media.page.ts';
import type { OpenRecording } from '../recording/open-recording.ts';

/** Stores the waveform of a recording that no job has read, such as one that came with its subtitles. */
export async function measurePeaks(recording: OpenRecording, media: File, signal: AbortSignal): Promise<void> {
  const source = await openMedia(media, { track: recording.audioTrack, signal });
  try {
    const parts: Uint8Array[] = [];
    for await (const { samples } of source.slices(0)) parts.push(peaksOf(samples));
    // Stored only when whole, since a recording that has some peaks is not measured again.
    recording.addPeaks(0, Uint8Array.from(parts.flatMap((part) => [...part])));
  } finally {
    source.close();
  }
}
