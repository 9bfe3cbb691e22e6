import type { Segment, Transcript, Word } from '../../transcript/model.ts';
import type { JobOptions } from '../job.ts';
import { segmentsOf } from '../sentences.ts';
import { withReplacements } from '../window-text.ts';

/** Gathers committed words into segments. Only the last one, which is still growing, is ever made anew. */
export class GrowingSegments {
  readonly #closed: Segment[] = [];
  #open?: Segment;

  constructor(private readonly replacements: JobOptions['replacements']) {}

  /** Every segment so far. Each names its language, since the meeting's own is not known until its end. */
  add(words: readonly Word[], language: string): Segment[] {
    const open = this.#open;
    const segments =
      open?.language === language
        ? segmentsOf([...open.words, ...words], language)
        : [...(open ? [open] : []), ...segmentsOf(words, language)];
    this.#open = segments.pop();
    this.#closed.push(...withReplacements(segments, this.replacements));
    return [...this.#closed, ...withReplacements(this.#open ? [this.#open] : [], this.replacements)];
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
