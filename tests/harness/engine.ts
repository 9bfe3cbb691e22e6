import { applyJobEvent, DEFAULT_JOB_OPTIONS } from '../../src/pipeline/job.ts';
import { emptyTranscript, textOf, wordsOf } from '../../src/transcript/model.ts';
import { transcribeFile } from '../../src/workers/file-job/transcribe-file.page.ts';

export { transcribeFile };

export const optionsWith = (changes) => ({ ...DEFAULT_JOB_OPTIONS, speakers: 'off', ...changes });

export async function transcribe(file, changes = {}, control = {}) {
  const events = [];
  for await (const event of transcribeFile(file, optionsWith(changes), control)) events.push(event);
  const transcript = events.reduce(applyJobEvent, emptyTranscript());
  const words = wordsOf(transcript.segments);
  const ofType = (type) => events.filter((event) => event.type === type);
  return { transcript, words, text: textOf(words), windows: ofType('window'), done: ofType('done')[0] };
}
