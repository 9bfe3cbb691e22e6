/** Carries the text from one window to the next: what Whisper is told, and what is final once it has answered. */
import { SAMPLE_RATE } from '../audio/types.ts';
import type { SpeechWindow } from '../audio/windows.ts';
import { replaceAll, searchPattern } from '../transcript/edits/replace.ts';
import { emptyTranscript, textOf, type Segment, type Transcript, type Word } from '../transcript/model.ts';
import { settleTimes } from '../transcript/ranges.ts';
import { SURE_LANGUAGE_PROBABILITY, type Recognition, type RecognitionOptions } from '../whisper/recognize.ts';
import type { Checkpoint, JobOptions } from './job.ts';
import { mergeOverlap } from './overlap.ts';
import { segmentsOf } from './sentences.ts';

const CONTEXT_WORDS = 60;
/** A greeting or a name is too little to settle a recording's language by. */
const LEAST_WORDS_FOR_LANGUAGE = 8;

export function recognitionOptions(options: JobOptions, checkpoint: Checkpoint): RecognitionOptions {
  const detects = options.language === 'auto' || options.language === 'mixed';
  const settled = options.language === 'auto' && checkpoint.languageSettled ? checkpoint.language : undefined;
  return {
    language: detects ? settled : options.language,
    likelyLanguage: options.language === 'mixed' ? checkpoint.language : undefined,
    task: options.task,
    terms: options.vocabulary,
    previousText: options.usePreviousText ? textOf(checkpoint.previousWords) : undefined,
    beamSize: options.beamSize,
  };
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

function languageAfter(checkpoint: Checkpoint, heard: Recognition | undefined): Partial<Checkpoint> {
  if (!heard?.words.length || checkpoint.languageSettled) return {};
  const sure = heard.languageProbability >= SURE_LANGUAGE_PROBABILITY && heard.words.length >= LEAST_WORDS_FOR_LANGUAGE;
  return { language: heard.language, languageSettled: sure };
}

/** `heard` has its words in the recording's time, and is absent for a window of silence. */
export function closeWindow(
  window: SpeechWindow,
  heard: Recognition | undefined,
  before: Checkpoint,
  options: JobOptions,
): { segments: Segment[]; checkpoint: Checkpoint } {
  const nextSeconds = window.nextSample / SAMPLE_RATE;
  const heardUntil = window.spans.at(-1)?.endSeconds ?? nextSeconds;
  const words = settleTimes(mergeOverlap(before.heldWords, heard?.words ?? []), {
    startSeconds: before.previousWords.at(-1)?.end ?? 0,
    endSeconds: Math.max(heardUntil, before.heldWords.at(-1)?.end ?? 0),
  });
  const isFinal = (word: Word): boolean => heardUntil <= nextSeconds || word.end <= nextSeconds;
  const final = words.filter(isFinal);
  const checkpoint: Checkpoint = {
    ...before,
    ...languageAfter(before, heard),
    nextSample: window.nextSample,
    previousWords: [...before.previousWords, ...final].slice(-CONTEXT_WORDS),
    heldWords: words.slice(final.length),
  };
  // In a mixed recording the transcript's own language may still change, so every segment names its own.
  const language = options.language === 'mixed' ? heard?.language : undefined;
  return { segments: withReplacements(segmentsOf(final, language), options.replacements), checkpoint };
}
