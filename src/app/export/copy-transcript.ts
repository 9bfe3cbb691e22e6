import type { Content } from '../../storage/library/items.ts';
import { formatOf } from '../../transcript/formats/formats.ts';
import { writeText } from '../../transcript/formats/text.ts';
import { inChosenLanguage } from '../../transcript/formats/translation-choice.ts';
import { citation, quotesOf } from '../../transcript/quotes.ts';
import { exportSettings } from '../settings/export-settings.svelte.ts';
import { copyText } from './copy-text.ts';
import { outgoing } from './outgoing.ts';

export function copyTranscript(recording: Content): void {
  const { transcript, title } = outgoing(recording);
  const options = exportSettings.exportOptions(transcript, title);
  void copyText(writeText(...inChosenLanguage(transcript, formatOf('txt'), options)));
}

/** Copies a highlight's words, with their speaker, title and time. */
export function copyQuote(recording: Content, id: string): void {
  const { transcript, title } = outgoing(recording);
  const quote = quotesOf(transcript).find((one) => one.id === id);
  if (quote) void copyText(citation(quote, title));
}
