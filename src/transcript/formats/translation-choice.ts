/** Whether an export holds the original, a translation or both. */
import type { Transcript } from '../model.ts';
import { trackAsTranscript, withTranslatedParagraphs } from '../translation/as-transcript.ts';
import { trackLanguages } from '../translations.ts';
import type { Format } from './formats.ts';
import type { ExportOptions, TranslationChoice } from './options.ts';

/** JSON always holds every track, and the other formats that are left out have no running text. */
export function takesTranslation({ options }: Format): boolean {
  return options.includes('cues') || options.includes('fillers');
}

/** What to give a format's writer. Subtitle and table writers set two languages themselves. */
export function inChosenLanguage(
  transcript: Transcript,
  format: Format,
  options: ExportOptions,
): [Transcript, ExportOptions] {
  const choice = takesTranslation(format) ? options.translation : undefined;
  if (!choice || !trackLanguages(transcript.segments).includes(choice.language)) {
    return [transcript, { ...options, translation: undefined }];
  }
  const { language, withOriginal } = choice;
  // Highlights lie on the original's words.
  if (!withOriginal) return [trackAsTranscript(transcript, language, options.cues), { ...options, highlights: false }];
  if (format.options.includes('cues')) {
    return [transcript, { ...options, cues: { ...options.cues, translation: language } }];
  }
  if (['csv', 'tsv'].includes(format.extension)) return [transcript, options];
  // A summary would be picked from both languages at once.
  return [withTranslatedParagraphs(transcript, language), { ...options, outline: false }];
}

/** What follows a file's name: `de.srt`. Players take the part before the extension for the language. */
export function fileEnding(format: Format, choice: TranslationChoice | undefined): string {
  if (!choice || !takesTranslation(format)) return format.extension;
  return `${choice.withOriginal ? 'bilingual.' : ''}${choice.language}.${format.extension}`;
}
