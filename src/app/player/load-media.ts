import { isPlaylist } from '../ui/is-playlist.ts';

/** What some browsers tell of the sound that they can decode. */
interface SoundReports {
  webkitAudioDecodedByteCount?: number;
  mozHasAudio?: boolean;
}

/** Whether `type` came before an error did. */
function happens(element: HTMLMediaElement, type: string, signal: AbortSignal): Promise<boolean> {
  signal.throwIfAborted();
  const settled = new AbortController();
  const options = { signal: settled.signal };
  return new Promise<boolean>((resolve, reject) => {
    element.addEventListener(type, () => resolve(true), options);
    element.addEventListener('error', () => resolve(false), options);
    signal.addEventListener('abort', () => reject(signal.reason), options);
  }).finally(() => settled.abort());
}

/** A browser that knows a film's picture format and not its sound format plays it in silence, with no error. */
async function hasSound(element: HTMLVideoElement & SoundReports, signal: AbortSignal): Promise<boolean> {
  if (element.videoWidth === 0 || element.webkitAudioDecodedByteCount !== 0) return element.mozHasAudio !== false;
  const decoding = element.readyState >= element.HAVE_FUTURE_DATA || (await happens(element, 'canplay', signal));
  return decoding && element.webkitAudioDecodedByteCount > 0;
}

/** Gives the element a file, and tells whether it can play it with sound. The file is let go when `signal` aborts. */
export async function loadMedia(element: HTMLVideoElement, media: Blob, signal: AbortSignal): Promise<boolean> {
  if (await isPlaylist(media)) return false;
  signal.throwIfAborted();
  const url = URL.createObjectURL(media);
  signal.addEventListener('abort', () => {
    element.removeAttribute('src');
    element.load();
    URL.revokeObjectURL(url);
  });
  element.src = url;
  if (!(await happens(element, 'loadedmetadata', signal)) || !(await hasSound(element, signal))) return false;
  if (Number.isFinite(element.duration) || element.seekable.length === 0) return true;
  // A browser's own recordings have no duration in their header. Seeking past the end makes it find out.
  element.currentTime = Number.MAX_SAFE_INTEGER;
  return happens(element, 'seeked', signal);
}
