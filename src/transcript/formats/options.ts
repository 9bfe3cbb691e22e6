import type { CueRules } from '../cues/limits.ts';
import type { Transcript } from '../model.ts';
import { singleLine, writtenLanguage } from '../writing.ts';

export interface TranslationChoice {
  language: string;
  /** Both languages, or else the translation alone. */
  withOriginal: boolean;
}

export interface ExportOptions {
  /** Heads a document, and names the recording in RTTM. */
  title: string;
  /** Formats that are made of times keep them regardless. */
  times: boolean;
  speakers: boolean;
  /** Put the summary and chapters into documents that are long enough to have them. */
  outline: boolean;
  /** With their tags and notes. */
  highlights: boolean;
  /** Keep "um" and "uh". */
  fillers: boolean;
  /** Mark pauses with their length. */
  pauses: boolean;
  /** Mark where people speak at once. */
  overlaps: boolean;
  lineNumbers: boolean;
  /** What the library knows of the recording, for the JSON. */
  filing?: { project?: string; checked?: boolean };
  cues: Omit<CueRules, 'language' | 'labels'>;
  /** Without it, the original. Subtitles then go by `cues.translation`. */
  translation?: TranslationChoice;
}

export type Writer = (transcript: Transcript, options: ExportOptions) => BlobPart | Promise<BlobPart>;

/** Speakers' names by id, each on one line. Empty when speakers are left out. */
export function speakerNames(
  transcript: Transcript,
  options: Pick<ExportOptions, 'speakers'>,
): Map<string | undefined, string> {
  return new Map(options.speakers ? transcript.speakers.map(({ id, name }) => [id, singleLine(name)]) : []);
}

/** The rules for a subtitle format. SubRip has no place for a speaker but the text, so names take up room there. */
export function subtitleRules(transcript: Transcript, extension: string, options: ExportOptions): CueRules {
  const labels = extension === 'srt' ? speakerNames(transcript, options) : undefined;
  return { ...options.cues, language: writtenLanguage(transcript), labels };
}
