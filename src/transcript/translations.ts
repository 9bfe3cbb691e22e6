/** Translation tracks. A track is the translations into one language, which its segments carry. */
import type { Segment, Transcript, Translation, Word } from './model.ts';
import { separator } from './writing.ts';

/** A track's language, as BCP 47 writes it: `de`, `pt-BR`, `zh-Hant`. */
export const LANGUAGE_TAG = /^[a-z]{2,3}(?:-[A-Z][a-z]{3})?(?:-[A-Z]{2}|-\d{3})?$/;

export type TranslationState = 'missing' | 'stale' | 'current';

const fingerprints = new WeakMap<readonly Word[], string>();

/** FNV-1a of the wording, without its spaces. These are stored, so it must never change. */
export function fingerprintOf(words: readonly Word[]): string {
  let known = fingerprints.get(words);
  if (known === undefined) {
    const letters = words.map(({ text }) => text.replace(/\s/g, '')).join('');
    let hash = 0x811c9dc5;
    for (let at = 0; at < letters.length; at++) hash = Math.imul(hash ^ letters.charCodeAt(at), 0x01000193);
    fingerprints.set(words, (known = (hash >>> 0).toString(36)));
  }
  return known;
}

/** Staleness is worked out from the words, so no kind of edit can forget to mark it. */
export function translationState({ words, translations }: Segment, language: string): TranslationState {
  const translation = translations?.[language];
  if (!translation) return words.some(({ text }) => text.trim()) ? 'missing' : 'current';
  return translation.original === fingerprintOf(words) ? 'current' : 'stale';
}

export function countStates(segments: readonly Segment[], language: string): Record<TranslationState, number> {
  const counts = { missing: 0, stale: 0, current: 0 };
  for (const segment of segments) counts[translationState(segment, language)]++;
  return counts;
}

/** The languages of the tracks, in the order of their codes. */
export function trackLanguages(segments: readonly Segment[]): string[] {
  const languages = new Set<string>();
  for (const { translations } of segments) for (const language in translations) languages.add(language);
  return [...languages].sort();
}

/** The segment with this as its translation, or with none in that language. */
export function putTranslation(segment: Segment, language: string, translation: Translation | undefined): Segment {
  if (segment.translations?.[language] === translation) return segment;
  const { translations: old, ...rest } = segment;
  const translations = { ...old };
  if (translation) translations[language] = translation;
  else delete translations[language];
  return Object.keys(translations).length > 0 ? { ...rest, translations } : rest;
}

/** The segment with a translation of its words as they are now, unless that is known to be stale. */
export function translatedAs(segment: Segment, language: string, text: string, isStale = false): Segment {
  return putTranslation(segment, language, isStale ? { text } : { text, original: fingerprintOf(segment.words) });
}

export function joinTexts(texts: readonly string[]): string {
  return texts.filter(Boolean).reduce((all, text) => (all ? all + separator(all, text) + text : text), '');
}

/** `whole` with the translations of the parts that it was made of. One is stale if any part's was, or was missing. */
export function withJoinedTranslations<Whole extends Segment>(parts: readonly Segment[], whole: Whole): Whole {
  return trackLanguages(parts).reduce((joined, language) => {
    const text = joinTexts(parts.map(({ translations }) => translations?.[language]?.text ?? ''));
    const isStale = parts.some((part) => translationState(part, language) !== 'current');
    return translatedAs(joined, language, text, isStale) as Whole;
  }, whole);
}

export function withoutTrack(transcript: Transcript, language: string): Transcript {
  return { ...transcript, segments: transcript.segments.map((one) => putTranslation(one, language, undefined)) };
}

/** Release 0.1.0 stored a segment's English as `translation`. */
export function withEnglishAsTrack(stored: Segment & { translation?: unknown }): Segment {
  if (!('translation' in stored)) return stored;
  const { translation, ...segment } = stored;
  return typeof translation === 'string' && translation ? translatedAs(segment, 'en', translation) : segment;
}
