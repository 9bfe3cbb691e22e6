import type { Transcript } from '../../transcript/model.ts';
import { TrackTranslation } from '../../transcript/translation/sentences.ts';
import { opusMtTranslator } from '../../workers/opus-mt/opus-mt.page.ts';
import type { TranslationRequest } from './protocol.ts';

/** `files` are the model's, in the order of the request's roles. */
export async function translate(
  transcript: Transcript,
  { language, name, pairs, roles }: TranslationRequest,
  files: readonly File[],
): Promise<Transcript> {
  const model = { name, files: Object.fromEntries(roles.map((role, index) => [role, files[index]])) };
  const ended = new AbortController();
  const run = new TrackTranslation(transcript, language);
  try {
    await run.run(await opusMtTranslator(model, pairs, language)(ended.signal, () => {}));
    return run.applyTo(transcript);
  } finally {
    ended.abort();
  }
}
