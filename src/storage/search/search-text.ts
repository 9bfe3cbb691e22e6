/** A transcript in the compact form that both kinds of search need. */
import { fold } from '../../transcript/matching.ts';
import { endsSentence, wordsOf, type Speaker, type Transcript } from '../../transcript/model.ts';

export interface SearchText {
  /** As written. */
  text: string;
  folded: string;
  /** For each word, and then for the end: where it begins in `text` and in `folded`. */
  offsets: Uint32Array;
  foldedOffsets: Uint32Array;
  startSeconds: Float32Array;
  /** For each passage, and then for the end: the number of its first word. A passage has one speaker. */
  passageStarts: Uint32Array;
  /** For each passage: its place in `speakers`, or -1, and a hash of its text that is never 0. */
  passageSpeakers: Int32Array;
  passageHashes: Uint32Array;
  speakers: Pick<Speaker, 'name' | 'colourIndex'>[];
}

/**
 * From these many words, a passage ends with its sentence or at a pause, with its segment, or at once. A long passage
 * blurs its meaning. Cuts depend on little but the sentence itself, so an edit leaves the other passages as they were.
 */
const PASSAGE_WORDS = { sentence: 8, segment: 30, most: 60 };
const PAUSE_SECONDS = 1.5;

function passageStartsOf({ segments }: Transcript): number[] {
  const starts = [0];
  let count = 0;
  for (const [at, { words, channel }] of segments.entries()) {
    for (const [index, word] of words.entries()) {
      const before = index > 0 ? words[index - 1] : segments[at - 1]?.words.at(-1);
      const length = count - starts[starts.length - 1];
      const isCut =
        before !== undefined &&
        (word.speaker !== before.speaker ||
          (index === 0 && channel !== segments[at - 1].channel) ||
          length >= (index === 0 ? PASSAGE_WORDS.segment : PASSAGE_WORDS.most) ||
          (length >= PASSAGE_WORDS.sentence && (word.start - before.end > PAUSE_SECONDS || endsSentence(before.text))));
      if (isCut) starts.push(count);
      count++;
    }
  }
  return count > 0 ? [...starts, count] : starts;
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0 || 1;
}

/** The words from `first` up to `end`, as written. */
export function textBetween({ text, offsets }: SearchText, first: number, end: number): string {
  return text.slice(offsets[first], offsets[end]);
}

export function passageText(searched: SearchText, passage: number): string {
  return textBetween(searched, searched.passageStarts[passage], searched.passageStarts[passage + 1]).trim();
}

export function searchTextOf(transcript: Transcript): SearchText {
  const words = wordsOf(transcript.segments);
  const offsets = new Uint32Array(words.length + 1);
  const foldedOffsets = new Uint32Array(words.length + 1);
  const foldings = new Map<string, string>();
  const folded = words.map(({ text }, index) => {
    const form = foldings.get(text) ?? fold(text);
    foldings.set(text, form);
    offsets[index + 1] = offsets[index] + text.length;
    foldedOffsets[index + 1] = foldedOffsets[index] + form.length;
    return form;
  });
  const starts = passageStartsOf(transcript);
  const speakerIds: (string | undefined)[] = transcript.speakers.map(({ id }) => id);
  const searched: SearchText = {
    text: words.map((word) => word.text).join(''),
    folded: folded.join(''),
    offsets,
    foldedOffsets,
    startSeconds: Float32Array.from(words, (word) => word.start),
    passageStarts: Uint32Array.from(starts),
    passageSpeakers: Int32Array.from(starts.slice(0, -1), (first) => speakerIds.indexOf(words[first].speaker)),
    passageHashes: new Uint32Array(starts.length - 1),
    speakers: transcript.speakers.map(({ name, colourIndex }) => ({ name, colourIndex })),
  };
  return { ...searched, passageHashes: searched.passageHashes.map((_, at) => hashOf(passageText(searched, at))) };
}

/** The passage that a word is in. */
export function passageOf({ passageStarts }: SearchText, word: number): number {
  let [low, high] = [0, passageStarts.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (passageStarts[middle] <= word) low = middle;
    else high = middle;
  }
  return low;
}
