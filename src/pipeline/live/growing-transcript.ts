import type { Segment, Transcript, Word } from '../../transcript/model.ts';
import type { JobOptions } from '../job.ts';
import { segmentsOf } from '../sentences.ts';
import { withReplacements } from '../window-text.ts';

/** Appends committed words to a transcript's segments. Only the last one grows, and only until the user edits it. */
export class GrowingSegments {
  /** For each segment that can grow, its words before the replacements. */
  readonly #open = new WeakMap<Segment, readonly Word[]>();

  constructor(private readonly replacements: JobOptions['replacements']) {}

  /** Each new segment names its language, since the meeting's own is not known until its end. */
  append(segments: readonly Segment[], words: readonly Word[], language: string): Segment[] {
    const last = segments.at(-1);
    const begun = last?.language === language ? this.#open.get(last) : undefined;
    const added = segmentsOf([...(begun ?? []), ...words], language);
    const open = added.splice(-1);
    const shown = withReplacements(open, this.replacements);
    if (shown.length === 1) this.#open.set(shown[0], open[0].words);
    return [...(begun ? segments.slice(0, -1) : segments), ...withReplacements(added, this.replacements), ...shown];
  }
}

/** Makes the language with the most words the transcript's, and leaves the others on their segments. */
export function withMainLanguage(transcript: Transcript): Transcript {
  const counts = new Map<string, number>();
  for (const { language = transcript.language, words } of transcript.segments)
    counts.set(language, (counts.get(language) ?? 0) + words.length);
  const main = [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0] ?? transcript.language;
  const segments = transcript.segments.map(({ language = transcript.language, ...segment }) =>
    language === main ? segment : { ...segment, language },
  );
  return { ...transcript, language: main, segments };
}
