/** A harness page that loads Whisper alone, as the peer does: without the media decoder or voice activity. */
import { openRecognizer } from '../src/workers/whisper/whisper.page.ts';

/** Returns the seconds that it took, from starting the worker. */
export async function load(model: string): Promise<number> {
  const start = performance.now();
  await openRecognizer(model, 'wasm');
  return (performance.now() - start) / 1000;
}
