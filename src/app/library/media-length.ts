import { isPlaylist } from '../ui/is-playlist.ts';

const PATIENCE_MS = 3000;

/** A recording's length as the browser reads it from the header, or 0 if it cannot. */
export async function mediaSeconds(file: File): Promise<number> {
  if (await isPlaylist(file)) return 0;
  const audio = Object.assign(new Audio(), { preload: 'metadata', src: URL.createObjectURL(file) });
  await new Promise((resolve) => {
    audio.onloadedmetadata = audio.onerror = resolve;
    setTimeout(resolve, PATIENCE_MS);
  });
  URL.revokeObjectURL(audio.src);
  return Number.isFinite(audio.duration) ? audio.duration : 0;
}
