import { addHighlight } from '../../transcript/highlights.ts';
import { newSegmentId, type Highlight, type TimeRange, type Word } from '../../transcript/model.ts';
import { highlightedWords, rangeOfWords } from '../../transcript/quotes.ts';
import { copyQuote } from '../export/copy-transcript.ts';
import type { Editing } from '../recording/editing.ts';
import { rowsBetween, wordsBetween } from './text/rows.ts';
import type { TranscriptText } from './text/transcript-text.svelte.ts';

export type PassageOverlay = { is: 'highlight'; id: string } | { is: 'clip'; passage: TimeRange };

/** Highlighting, quoting and clipping. Each takes the selection, or else the highlight or the sentence at the caret. */
export class PassageActions {
  constructor(
    private readonly editing: Editing,
    private readonly text: TranscriptText,
    private readonly open: (overlay: PassageOverlay) => void,
  ) {}

  /** Those that the caret stands in, the latest first. None while words are selected. */
  get highlightsAtCaret(): Highlight[] {
    const { from, empty } = this.text.state.selection;
    const { highlights } = this.editing.recording.transcript;
    if (!empty || !highlights?.length) return [];
    const ids = wordsBetween(this.text.rows, from, from).at(0)?.word.highlights ?? [];
    return highlights.filter(({ id }) => ids.includes(id)).reverse();
  }

  /** Words that are a highlight already get its tags and note opened instead. */
  highlight(): void {
    const words = this.#words();
    if (words.length === 0) return;
    const known = [...highlightedWords(this.editing.recording.transcript)].find(
      ([, own]) => own[0] === words[0] && own.at(-1) === words.at(-1) && own.length === words.length,
    );
    if (known) return this.open({ is: 'highlight', id: known[0] });
    const { from, to } = this.text.state.selection;
    const caret = from === to ? to : wordsBetween(this.text.rows, from, to).at(-1)!.to;
    this.editing.edit((transcript) => addHighlight(transcript, words, newSegmentId()), { snapshot: false });
    this.text.refresh();
    this.text.select({ from: caret, to: caret });
  }

  quote(): void {
    const [words, id] = [this.#words(), newSegmentId()];
    const { metadata, transcript } = this.editing.recording;
    // Marked in a copy, the passage is found again after its names have been replaced.
    if (words.length > 0) copyQuote({ metadata, transcript: addHighlight(transcript, words, id) }, id);
  }

  clip(): void {
    const words = this.#words();
    if (words.length > 0) this.open({ is: 'clip', passage: rangeOfWords(words) });
  }

  #words(): readonly Word[] {
    const { from, to, empty } = this.text.state.selection;
    const words = wordsBetween(this.text.rows, from, to).map(({ word }) => word);
    if (!empty) return words;
    const highlight = this.highlightsAtCaret.at(0);
    if (highlight) return highlightedWords(this.editing.recording.transcript).get(highlight.id) ?? [];
    const { paragraph } = rowsBetween(this.text.rows, from, to)[0];
    return paragraph?.segments.find((segment) => segment.words.includes(words[0]))?.words ?? [];
  }
}
