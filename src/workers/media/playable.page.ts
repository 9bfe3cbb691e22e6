import { withCopier, type CopyOptions } from './media-copies.page.ts';

/** Whether a file that the browser does open would still play another track, no sound, or sound at other times. */
export function needsPlayableCopy(file: File, options: CopyOptions): Promise<boolean> {
  return withCopier(file, options, (copier) => copier.misleadsBrowsers());
}

/** A copy that the browser plays on the transcript's clock. The transcript's duration makes that quicker for MP3. */
export function makePlayable(file: File, options: CopyOptions & { durationSeconds?: number }): Promise<Blob> {
  return withCopier(file, options, (copier) => copier.makePlayableCopy(options.durationSeconds));
}
