import { lengthsOf, shareText } from '../cues/translation.ts';
import { lastWord, wordsOf, type Segment } from '../model.ts';
import { fingerprintOf, joinTexts, translatedAs } from '../translations.ts';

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

/** Gives the translations of segments that a change removed to those that took their place. No word of them is lost. */
export function keepTranslation(before: readonly Segment[], after: readonly Segment[]): readonly Segment[] {
  const [idsBefore, idsAfter] = [before, after].map((segments) => new Set(segments.map(({ id }) => id)));
  const removed = before.filter(({ id }) => !idsAfter.has(id));
  const added = after.filter(({ id }) => !idsBefore.has(id));
  if (after.length === 0 || !removed.some(({ translations }) => translations)) return after;

  const heirsOf = new Map(removed.map((segment) => [segment, [] as Segment[]]));
  for (const segment of added) {
    const source = closest(segment, removed);
    if (overlapSeconds(segment, source) > 0) heirsOf.get(source)!.push(segment);
  }
  const changed = new Map<Segment, Segment>();
  for (const [lost, own] of heirsOf) {
    if (!lost.translations) continue;
    const heirs = own.length > 0 ? own : [closest(lost, added.length > 0 ? added : after)];
    for (const [language, { text, original }] of Object.entries(lost.translations)) {
      const isReworded = original !== fingerprintOf(wordsOf(heirs));
      shareText(text, language, lengthsOf(heirs)).forEach((share, at) => {
        const heir = changed.get(heirs[at]) ?? heirs[at];
        const earlier = heir.translations?.[language];
        const joined = joinTexts([earlier?.text ?? '', share]);
        changed.set(heirs[at], translatedAs(heir, language, joined, isReworded || earlier !== undefined));
      });
    }
  }
  return after.map((segment) => changed.get(segment) ?? segment);
}
