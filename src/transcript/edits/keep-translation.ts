import { withTranslation } from '../cues/translation.ts';
import { emptyTranscript, lastWord, type Segment } from '../model.ts';
import { splitWords, spreadWords } from '../writing.ts';

/** How long two segments sound together. Negative for the pause between them. */
function overlapSeconds(a: Segment, b: Segment): number {
  return Math.min(lastWord(a).end, lastWord(b).end) - Math.max(a.words[0].start, b.words[0].start);
}

/** The candidate that was spoken most nearly over the same stretch, in the same channel if there is one. */
function closest(segment: Segment, candidates: readonly Segment[]): Segment {
  const inChannel = candidates.filter(({ channel }) => channel === segment.channel);
  return (inChannel.length > 0 ? inChannel : candidates).reduce((best, other) =>
    overlapSeconds(segment, other) > overlapSeconds(segment, best) ? other : best,
  );
}

/** A segment's English, cut at good breaks among the segments that replace it. */
function sharesOf(lost: Segment, heirs: Segment[]): (string | undefined)[] {
  if (heirs.length === 1) return [lost.translation];
  const span = { startSeconds: lost.words[0].start, endSeconds: lastWord(lost).end };
  const english = { id: lost.id, words: spreadWords(splitWords(` ${lost.translation}`), span) };
  return withTranslation({ ...emptyTranscript(), segments: heirs }, [english]).segments.map((heir) => heir.translation);
}

/** Gives the English of segments that a change removed to those that took their place. No word of it is lost. */
export function keepTranslation(before: readonly Segment[], after: readonly Segment[]): readonly Segment[] {
  const [idsBefore, idsAfter] = [before, after].map((segments) => new Set(segments.map(({ id }) => id)));
  const removed = before.filter(({ id }) => !idsAfter.has(id));
  const added = after.filter(({ id }) => !idsBefore.has(id));
  if (after.length === 0 || !removed.some(({ translation }) => translation)) return after;

  const heirsOf = new Map(removed.map((segment) => [segment, [] as Segment[]]));
  for (const segment of added) {
    const source = closest(segment, removed);
    if (overlapSeconds(segment, source) > 0) heirsOf.get(source)!.push(segment);
  }
  const shares = new Map<Segment, string[]>();
  for (const [lost, own] of heirsOf) {
    if (!lost.translation) continue;
    const heirs = own.length > 0 ? own : [closest(lost, added.length > 0 ? added : after)];
    sharesOf(lost, heirs).forEach(
      (share, at) => share && shares.set(heirs[at], [...(shares.get(heirs[at]) ?? []), share]),
    );
  }
  return after.map((segment) => {
    const texts = shares.get(segment);
    return texts ? { ...segment, translation: [segment.translation ?? [], texts].flat().join(' ') } : segment;
  });
}
