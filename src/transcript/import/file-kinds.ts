/** The files that open as transcripts, for an input's `accept`. */
export const TRANSCRIPT_EXTENSIONS = ['.srt', '.vtt', '.json'];

export function isTranscriptFile(fileName: string): boolean {
  return TRANSCRIPT_EXTENSIONS.some((extension) => fileName.toLowerCase().endsWith(extension));
}
