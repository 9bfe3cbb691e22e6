/** One window's words: what Whisper is told, and what it answers. */
import { soundIn } from '../audio/other-sound.ts';
import { unite } from '../audio/range-sets.ts';
import { packWindow, type SpeechWindow, type WindowPart } from '../audio/windows.ts';
import { replaceAll } from '../transcript/edits/replace.ts';
import { searchPattern } from '../transcript/matching.ts';
import {
  emptyTranscript,
  endsSentence,
  textOf,
  type Segment,
  type TimeRange,
  type Transcript,
} from '../transcript/model.ts';
import { clipRanges } from '../transcript/ranges.ts';
import type { Recognition, RecognitionOptions, RecognizedWord, Utterance } from '../whisper/recognition/types.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { JobOptions } from './job.ts';
import { secondLooks } from './second-look.ts';

const LONG_PAUSE_SECONDS = 2;
const CLICK_SECONDS = 0.4;

export type Recognize = (utterance: Utterance, options: RecognitionOptions) => Promise<Recognition>;

/** In the recording's time. */
export interface WindowText {
  words: RecognizedWord[];
  /** Speech, and other sound that stands out. */
  sound: TimeRange[];
}

export function recognitionOptions(options: JobOptions, checkpoint: Checkpoint, stream: number): RecognitionOptions {
  const { language, previousWords } = checkpoint.streams[stream];
  const detects = options.language === 'auto' || options.language === 'mixed';
  return {
    language: detects ? undefined : options.language,
    likelyLanguage: language ?? checkpoint.language,
    task: options.task,
    terms: options.vocabulary,
    previousText: options.usePreviousText ? textOf(previousWords) : undefined,
    beamSize: options.beamSize,
  };
}

/** A click before a long pause can draw a sentence's first word to itself. Such a word goes back to the next one. */
function joinedToItsSentence(word: RecognizedWord, index: number, words: readonly RecognizedWord[]): RecognizedWord {
  const [before, next] = [words[index - 1], words[index + 1]];
  const opensSentence = (!before || endsSentence(before.text)) && /^ \p{Lu}\p{L}*$/u.test(word.text);
  const isAlone =
    word.start - (before?.end ?? -Infinity) > LONG_PAUSE_SECONDS && next?.start - word.end > LONG_PAUSE_SECONDS;
  if (!opensSentence || !isAlone || !/^ \p{Ll}/u.test(next.text) || word.end - word.start > CLICK_SECONDS) return word;
  return { ...word, start: next.start - (word.end - word.start) / 2, end: next.start };
}

async function wordsIn(part: WindowPart, recognize: Recognize, options: RecognitionOptions): Promise<RecognizedWord[]> {
  if (part.spans.length === 0) return [];
  const { samples, speech, place } = packWindow(part);
  const { words, language } = await recognize({ samples, speech }, options);
  return words.map((word) => ({ language, ...place(word) })).map(joinedToItsSentence);
}

/** With `keepAll`, the window's spans are all of its audio. */
export async function transcribeWindow(
  window: SpeechWindow,
  recognize: Recognize,
  options: RecognitionOptions,
  keepAll: boolean,
): Promise<WindowText> {
  const { standingOut, candidates } = soundIn(window);
  const sound = unite([...window.speech, ...standingOut]);
  if (keepAll) {
    const part = { ...window, speech: sound.length > 0 ? clipRanges(sound, window.spans[0]) : window.spans };
    return { words: await wordsIn(part, recognize, { ...options, tentative: sound.length === 0 }), sound };
  }
  const words = await wordsIn(window, recognize, options);
  const likelyLanguage = words.at(-1)?.language ?? options.likelyLanguage;
  for (const part of secondLooks(window, candidates))
    words.push(...(await wordsIn(part, recognize, { ...options, likelyLanguage, tentative: true })));
  return { words: words.sort((a, b) => a.start - b.start), sound };
}

export function withReplacements(segments: Segment[], replacements: JobOptions['replacements']): Segment[] {
  const replaced = replacements.reduce<Transcript>(
    (transcript, { from, to }) => {
      const pattern = searchPattern({ text: from, matchCase: false, wholeWords: true });
      return pattern ? replaceAll(transcript, pattern, to) : transcript;
    },
    { ...emptyTranscript(), segments },
  );
  return [...replaced.segments];
}
