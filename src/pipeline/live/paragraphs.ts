/** Captions as paragraphs that only ever grow at the end, so that no word moves once it is committed. */
import { endsSentence, type Word } from '../../transcript/model.ts';

const PAUSE_SECONDS = 1.5;
/** From here a sentence's end also ends the paragraph, and from four times this any word does. */
const AMPLE_WORDS = 30;
/** What the page keeps to scroll back through. The library has all of it. */
export const MOST_PARAGRAPHS = 40;

export interface CaptionParagraph {
  /** Counted from the start of the captions. */
  readonly number: number;
  /** The words that were committed together, which a screen reader then speaks together. */
  readonly phrases: readonly string[];
  readonly tentative: string;
  readonly wordCount: number;
  readonly lastWord: Word;
}

function isEnded({ wordCount, lastWord }: CaptionParagraph, next: Word): boolean {
  if (next.start - lastWord.end >= PAUSE_SECONDS || wordCount >= 4 * AMPLE_WORDS) return true;
  return wordCount >= AMPLE_WORDS && endsSentence(lastWord.text);
}

function extend(
  paragraphs: readonly CaptionParagraph[],
  words: readonly Word[],
  write: (paragraph: CaptionParagraph, text: string) => Partial<CaptionParagraph>,
): CaptionParagraph[] {
  const extended = [...paragraphs];
  let text = '';
  let open = extended.pop();
  const close = (): unknown => open && extended.push(text ? { ...open, ...write(open, text) } : open);
  for (const lastWord of words) {
    if (!open || isEnded(open, lastWord)) {
      close();
      open = { number: (open?.number ?? 0) + 1, phrases: [], tentative: '', wordCount: 0, lastWord };
      text = '';
    }
    open = { ...open, wordCount: open.wordCount + 1, lastWord };
    text += lastWord.text;
  }
  close();
  return extended;
}

export function withCommitted(paragraphs: readonly CaptionParagraph[], words: readonly Word[]): CaptionParagraph[] {
  return extend(paragraphs, words, ({ phrases }, text) => ({ phrases: [...phrases, text] })).slice(-MOST_PARAGRAPHS);
}

/** For display only. Tentative words break paragraphs as committed ones do, so they stay put when they are committed. */
export function withTentative(paragraphs: readonly CaptionParagraph[], words: readonly Word[]): CaptionParagraph[] {
  return extend(paragraphs, words, (_, tentative) => ({ tentative }));
}
