import type { JobOptions } from '../pipeline/job.ts';
import { nothingHeard, nothingInGap } from '../problems/editor.ts';
import { ProblemError } from '../problems/problem.ts';
import { widenIntoPauses } from '../transcript/edits/replace-range.ts';
import type { ChannelRange, Segment } from '../transcript/model.ts';
import type { Context } from './context.ts';
import type { Recording } from './recording.ts';
import { transcribeAside } from './transcribe-aside.ts';

export interface PassageRequest {
  passage: ChannelRange;
  /** The passage has sound and no words, so nothing in it is skipped. */
  isGap: boolean;
}

/** The result of the `passage` task, which the user sees before it is used. */
export interface NewPassage extends PassageRequest {
  segments: Segment[];
}

/** `choices` gives the model, the language and the vocabulary. The audio is read as it was for the recording. */
export function transcribePassage(
  context: Context,
  recording: Recording,
  media: File,
  { passage, isGap }: PassageRequest,
  choices: JobOptions,
): Promise<void> {
  const task = recording.task<NewPassage>('passage');
  const { transcript, audioTrack } = recording;
  const { channels, vad } = recording.options;
  const options: JobOptions = {
    ...choices,
    task: transcript.task,
    audioTrack,
    channels: passage.channel ?? (typeof channels === 'number' ? channels : 'mix'),
    vad: isGap ? 'off' : vad,
    speakers: 'off',
    range: widenIntoPauses(transcript, passage),
  };
  return task.run(async (signal) => {
    const { segments, language } = await transcribeAside(context, task, media, options, signal);
    if (segments.length === 0) throw new ProblemError(isGap ? nothingInGap : nothingHeard);
    return { passage, isGap, segments: segments.map((segment) => ({ language, ...segment })) };
  });
}
