/** Fills in what a translation track lacks or has stale. What is current stays, with any corrections. */
import { DEFAULT_JOB_OPTIONS, type JobOptions } from '../pipeline/job.ts';
import { ProblemError } from '../problems/problem.ts';
import { noSentenceTranslated, nothingTranslated } from '../problems/translation.ts';
import { withTranslation } from '../transcript/cues/translation.ts';
import type { Transcript } from '../transcript/model.ts';
import { TrackTranslation, type OpenTranslator } from '../transcript/translation/sentences.ts';
import { translationState } from '../transcript/translations.ts';
import { languageName } from '../whisper/languages.ts';
import type { Context } from './context.ts';
import type { Recording } from './recording.ts';
import { transcribeAside } from './transcribe-aside.ts';

export type TranslationChoices = Pick<JobOptions, 'model' | 'device' | 'language'>;

const snapshotFor = (language: string): string => `Translate into ${languageName(language)}`;

/** Transcribes the recording again, into English. Its vocabulary and corrections are in the spoken language, so stay out. */
export function translateAudio(
  context: Context,
  recording: Recording,
  media: File,
  choices: TranslationChoices,
): Promise<void> {
  const task = recording.task('translation');
  const { range, channels, vad } = recording.options;
  const reading = { range, channels, vad, audioTrack: recording.audioTrack };
  const options: JobOptions = { ...DEFAULT_JOB_OPTIONS, ...choices, ...reading, task: 'translate', speakers: 'off' };
  return task.run(async (signal) => {
    const english = await transcribeAside(context, task, media, options, signal);
    if (english.segments.length === 0) throw new ProblemError(nothingTranslated);
    function fill(current: Transcript): Transcript {
      const heard = withTranslation(current, english.segments).segments;
      const segments = current.segments.map((own, at) =>
        translationState(own, 'en') === 'current' || !heard[at].translations?.en ? own : heard[at],
      );
      return { ...current, segments };
    }
    recording.edit(fill, { snapshot: snapshotFor('en') });
  });
}

/** Translates the corrected text. What was done before a failure or a Cancel is kept. */
export function translateText(
  recording: Recording,
  language: string,
  open: OpenTranslator,
  { atOnce = false } = {},
): Promise<void> {
  const task = recording.task('translation');
  async function work(cancelled: AbortSignal): Promise<void> {
    const ended = new AbortController();
    cancelled.addEventListener('abort', () => ended.abort());
    const report = (fraction: number, isDownloading = false): void =>
      void (ended.signal.aborted || task.report(fraction, isDownloading));
    const run = new TrackTranslation(recording.transcript, language);
    try {
      await run.run(await open(ended.signal, (fraction) => report(fraction, fraction < 1)), report);
      if (run.isEmpty) throw new ProblemError(noSentenceTranslated);
    } finally {
      ended.abort();
      if (!run.isEmpty) recording.edit((current) => run.applyTo(current), { snapshot: snapshotFor(language) });
    }
  }
  return task.run(work, { brief: atOnce });
}
