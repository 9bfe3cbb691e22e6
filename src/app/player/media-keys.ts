import { SKIP_SECONDS, type Playback } from './playback.svelte.ts';

/** Lets the system's media keys, headphones and lock screen drive the player. Returns what ends that. */
export function followMediaKeys(playback: Playback, seek: (seconds: number) => void): () => void {
  const skip = (direction: -1 | 1) => (): void => seek(playback.seconds + direction * SKIP_SECONDS);
  const handlers: [MediaSessionAction, MediaSessionActionHandler][] = [
    ['play', () => playback.resume()],
    ['pause', () => playback.pauseToResume()],
    ['stop', () => playback.pauseToResume()],
    ['seekbackward', skip(-1)],
    ['seekforward', skip(1)],
    // Most keyboards have these two keys and none for seeking.
    ['previoustrack', skip(-1)],
    ['nexttrack', skip(1)],
    ['seekto', ({ seekTime = playback.seconds }) => seek(seekTime)],
  ];
  function set(action: MediaSessionAction, handler: MediaSessionActionHandler | null): void {
    try {
      navigator.mediaSession.setActionHandler(action, handler);
    } catch {
      // This browser lacks the action, or media sessions altogether.
    }
  }
  for (const [action, handler] of handlers) set(action, handler);
  return () => handlers.forEach(([action]) => set(action, null));
}
