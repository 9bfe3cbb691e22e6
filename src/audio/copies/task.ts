import type { RunCommand } from '../ffmpeg/runner.ts';
import type { ProbedMedia } from '../probe.ts';

/** What everything that is made from a recording starts with. */
export interface CopyTask {
  run: RunCommand;
  media: ProbedMedia;
  /** Reports how far into the recording the work has come. */
  onSeconds: (doneSeconds: number) => void;
}

/** A file to save, short of its name. */
export interface Copy {
  blob: Blob;
  extension: string;
}

/** A `bare` copy has none of the text that its original carries, where names could hide: tags, chapters or subtitles. */
export interface Privacy {
  bare?: boolean;
}

export const WITHOUT_TAGS = ['-map_metadata', '-1', '-map_chapters', '-1'];

/** The largest video whose picture is re-encoded, or copied just for playing. */
export const MAX_VIDEO_BYTES = 2e9;
