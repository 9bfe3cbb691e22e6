/** A highlight's id is on its words, so it goes wherever they go: through typing, regrouping and new times. */
import type { Highlight, Segment, Transcript, Word } from './model.ts';
import { singleLine } from './writing.ts';

/** To spread into a word, which then has no such key unless it is highlighted. */
export function highlightsField(ids: readonly string[]): Pick<Word, 'highlights'> {
  return ids.length > 0 ? { highlights: [...new Set(ids)] } : {};
}

export function highlightsOn(words: readonly Word[]): string[] {
  return [...new Set(words.flatMap((word) => word.highlights ?? []))];
}

/** The highlights that a word typed between these two falls inside. */
export function highlightsAround(before: Word | undefined, after: Word | undefined): string[] {
  return before?.highlights?.filter((id) => after?.highlights?.includes(id)) ?? [];
}

/** Gives each word the ids that `idsFor` asks for. Words and segments that have them already keep their identity. */
export function withWordHighlights(
  segments: readonly Segment[],
  idsFor: (word: Word, present: readonly string[]) => readonly string[],
): Segment[] {
  return segments.map((segment) => {
    const words = segment.words.map((word) => {
      const { highlights: present = [], ...bare } = word;
      const ids = idsFor(word, present);
      return ids.join() === present.join() ? word : { ...bare, ...highlightsField(ids) };
    });
    return words.every((word, index) => word === segment.words[index]) ? segment : { ...segment, words };
  });
}

export function addHighlight(transcript: Transcript, words: readonly Word[], id: string): Transcript {
  const chosen = new Set(words);
  return {
    ...transcript,
    segments: withWordHighlights(transcript.segments, (word, ids) => (chosen.has(word) ? [...ids, id] : ids)),
    highlights: [...(transcript.highlights ?? []), { id, tags: [], note: '' }],
  };
}

export function changeHighlight(
  transcript: Transcript,
  id: string,
  change: Partial<Omit<Highlight, 'id'>>,
): Transcript {
  const highlights = transcript.highlights?.map((one) => (one.id === id ? { ...one, ...change } : one));
  return { ...transcript, highlights };
}

export function removeHighlight(transcript: Transcript, id: string): Transcript {
  return {
    ...transcript,
    segments: withWordHighlights(transcript.segments, (_, ids) => ids.filter((other) => other !== id)),
    highlights: transcript.highlights?.filter((one) => one.id !== id),
  };
}

/** Tags that differ only in their capitals are one tag. */
export function tagKey(tag: string): string {
  return tag.normalize().toLowerCase();
}

export function hasTag({ tags }: Highlight, tag: string): boolean {
  return tags.some((own) => tagKey(own) === tagKey(tag));
}

/** Reads a list with commas between its tags. */
export function parseTags(text: string): string[] {
  const tags = text.split(/[,，、،]/).map(singleLine);
  return tags.filter((tag, index) => tag && tags.findIndex((other) => tagKey(other) === tagKey(tag)) === index);
}

/** Each tag as it was first written, the commonest first. */
export function countTags(highlights: readonly Highlight[]): { tag: string; count: number }[] {
  const counts = new Map<string, { tag: string; count: number }>();
  for (const tag of highlights.flatMap(({ tags }) => tags)) {
    const known = counts.get(tagKey(tag)) ?? { tag, count: 0 };
    counts.set(tagKey(tag), { ...known, count: known.count + 1 });
  }
  return [...counts.values()].sort((a, b) => b.count - a.count || a.tag.localeCompare(b.tag));
}
