import { isTranscriptFile } from '../../transcript/import/file-kinds.ts';

export interface Addition {
  /** At least one of the two is present. Media alone is to be transcribed. */
  transcript?: File;
  media?: File;
  title: string;
}

const stemOf = (file: File): string => file.name.replace(/(?<=.)\.[^.]*$/, '');

/** Matches transcripts with their media by name: `talk.srt` and `talk.en.srt` both go with `talk.mp4`. */
export function pairFiles(files: readonly File[]): Addition[] {
  const transcripts = files.filter((file) => isTranscriptFile(file.name));
  const recordings = files.filter((file) => !isTranscriptFile(file.name));
  const longestFirst = recordings.toSorted((a, b) => stemOf(b).length - stemOf(a).length);
  const mediaFor = (transcript: File): File | undefined =>
    files.length === 2 ? recordings[0] : longestFirst.find((file) => transcript.name.startsWith(`${stemOf(file)}.`));

  const opened = transcripts.map((file) => ({ transcript: file, media: mediaFor(file), title: stemOf(file) }));
  const unpaired = recordings.filter((file) => !opened.some(({ media }) => media === file));
  return [...opened, ...unpaired.map((media) => ({ media, title: stemOf(media) }))];
}
