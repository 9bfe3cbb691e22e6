/** What is final once a window has been transcribed, and what the next one has to know. */
import { SAMPLE_RATE } from '../audio/types.ts';
import type { SpeechWindow } from '../audio/windows.ts';
import type { Gap, Segment } from '../transcript/model.ts';
import { settleTimes } from '../transcript/ranges.ts';
import { runsOf } from '../transcript/runs.ts';
import type { RecognizedWord } from '../whisper/recognition/types.ts';
import { channelOf, type Checkpoint, type StreamState } from './checkpoint.ts';
import { gapsIn } from './gaps.ts';
import type { JobOptions } from './job.ts';
import { mergeOverlap } from './overlap.ts';
import { segmentsOf } from './sentences.ts';
import { withReplacements, type WindowText } from './window-text.ts';

const CONTEXT_WORDS = 60;

function withLanguages(before: Checkpoint, words: readonly RecognizedWord[]): Checkpoint {
  const languageSeconds = { ...before.languageSeconds };
  for (const { language, start, end } of words)
    if (language) languageSeconds[language] = (languageSeconds[language] ?? 0) + end - start;
  const [language] = Object.keys(languageSeconds).sort((a, b) => languageSeconds[b] - languageSeconds[a]);
  return { ...before, languageSeconds, ...(language && { language }) };
}

/** Each names its language. */
function segmentsByLanguage(words: readonly RecognizedWord[]): Segment[] {
  return runsOf(words, (before, after) => before.language !== after.language).flatMap((run) =>
    segmentsOf(
      run.map(({ text, start, end, probability }) => ({ text, start, end, probability })),
      run[0].language,
    ),
  );
}

/** No word of the stream can still come that starts before this. */
function settledSeconds({ nextSample, heldWords }: StreamState): number {
  return Math.min(nextSample / SAMPLE_RATE, heldWords[0]?.start ?? Infinity);
}

export function closeWindow(
  window: SpeechWindow,
  text: WindowText,
  before: Checkpoint,
  options: JobOptions,
): { segments: Segment[]; gaps: Gap[]; checkpoint: Checkpoint } {
  const stream = before.streams[window.stream];
  const channel = channelOf(before.layout, window.stream);
  const nextSeconds = window.nextSample / SAMPLE_RATE;
  const endSeconds = Math.max(window.spans.at(-1)?.endSeconds ?? 0, nextSeconds);
  const words: RecognizedWord[] = settleTimes(mergeOverlap(stream.heldWords, text.words), {
    startSeconds: stream.previousWords.at(-1)?.end ?? 0,
    endSeconds: Math.max(endSeconds, stream.heldWords.at(-1)?.end ?? 0),
  });
  const final = words.filter((word) => endSeconds <= nextSeconds || word.end <= nextSeconds);
  const { gaps, openGap } = gapsIn(window, text.sound, words, stream.openGap);
  const streams = before.streams.with(window.stream, {
    nextSample: window.nextSample,
    previousWords: [...stream.previousWords, ...final].slice(-CONTEXT_WORDS),
    heldWords: words.slice(final.length),
    language: words.at(-1)?.language ?? stream.language,
    openGap,
  });

  const made = withReplacements(segmentsByLanguage(final), options.replacements);
  const finished = [...before.waiting, ...made.map((segment) => ({ ...segment, ...channel }))].sort(
    (a, b) => a.words[0].start - b.words[0].start,
  );
  const untilSeconds = Math.min(...streams.map(settledSeconds));
  const ready = finished.filter(({ words }) => streams.length === 1 || words[0].start <= untilSeconds);
  const checkpoint = { ...withLanguages(before, final), streams, waiting: finished.slice(ready.length) };
  const namesOwn = (language?: string): boolean => options.language === 'mixed' || language !== checkpoint.language;
  return {
    segments: ready.map(({ language, ...segment }) =>
      language && namesOwn(language) ? { ...segment, language } : segment,
    ),
    gaps: gaps.map((gap) => ({ ...gap, ...channel })),
    checkpoint,
  };
}
