import { textOf, wordsOf } from '../../src/transcript/model.ts';
import { openMedia, preloadMedia } from '../../src/workers/media/media.page.ts';
import { optionsWith, transcribeFile } from './engine.ts';

export * from '../../src/workers/media/playable.page.ts';
export { withCopier } from '../../src/workers/media/media-copies.page.ts';
export * from './beep-listener.ts';
export { openMedia, preloadMedia };

async function digest(floats) {
  return new Uint32Array(await crypto.subtle.digest('SHA-256', floats)).join();
}

/** Reads a recording to its end. `beepSeconds` is the time of its first loud sample. */
export async function readSlices(file, fromSample = 0) {
  const source = await openMedia(file);
  const slices = [];
  let beepSeconds, seconds;
  for await (const { startSample, samples, speech } of source.slices(fromSample)) {
    const loud = samples.findIndex((value) => Math.abs(value) > 0.3);
    if (loud >= 0) beepSeconds ??= (startSample + loud) / 16_000;
    seconds = (startSample + samples.length) / 16_000;
    slices.push({ startSample, samples: await digest(samples), speech: await digest(speech) });
  }
  source.close();
  return { slices, beepSeconds, seconds };
}

export async function transcribeWithWarnings(file) {
  const words = [];
  const warnings = [];
  for await (const event of transcribeFile(file, optionsWith({ language: 'en' }))) {
    if (event.type === 'window') words.push(...wordsOf(event.segments));
    else if (event.type === 'warning') warnings.push(event.problem.cause);
  }
  return { words, warnings, text: textOf(words) };
}
