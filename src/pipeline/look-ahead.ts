/**
 * Begins the next windows before their turn, so that the decoder can take them as one batch. What Whisper is told of a
 * window depends on those before it, so each is begun on a guess and again if that was wrong. The text is thus always
 * that of one window at a time.
 */
import type { SpeechWindow } from '../audio/windows.ts';
import type { RecognitionOptions } from '../whisper/recognition/types.ts';
import type { WindowText } from './window-text.ts';

export interface LookAhead {
  /** How many windows may be under way at once. */
  capacity(): number;
  /** By the windows that have had their turn so far. */
  optionsFor(window: SpeechWindow): RecognitionOptions;
  transcribe(window: SpeechWindow, options: RecognitionOptions): Promise<WindowText>;
}

export interface BegunWindow {
  window: SpeechWindow;
  options: RecognitionOptions;
  text: Promise<WindowText>;
}

const areSame = (a: RecognitionOptions, b: RecognitionOptions): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The caller finishes with each window before it asks for the next. */
export async function* lookingAhead(
  windows: AsyncGenerator<SpeechWindow>,
  { capacity, optionsFor, transcribe }: LookAhead,
): AsyncGenerator<BegunWindow> {
  function begin(window: SpeechWindow): BegunWindow {
    const options = optionsFor(window);
    const text = transcribe(window, options);
    // Its failure is met at its turn.
    text.catch(() => {});
    return { window, options, text };
  }

  const begun: BegunWindow[] = [];
  let end: { error?: unknown } | undefined;
  // The first words are not kept waiting, and while the options keep changing a guess would only be wasted.
  let mayGuess = false;
  try {
    for (;;) {
      while (!end && begun.length < (mayGuess ? capacity() : 1)) {
        const next = await windows.next().catch((error: unknown) => void (end = { error }));
        if (next && !next.done) begun.push(begin(next.value));
        else end ??= {};
      }
      let first = begun.shift();
      if (!first) break;
      if (!areSame(first.options, optionsFor(first.window))) {
        await first.text.catch(() => {});
        first = begin(first.window);
      }
      yield first;
      if ((await first.text).words.length === 0) continue;
      const now = optionsFor(first.window);
      mayGuess = areSame({ ...first.options, likelyLanguage: first.options.likelyLanguage ?? now.likelyLanguage }, now);
    }
  } finally {
    await windows.return(undefined);
  }
  if (end && 'error' in end) throw end.error;
}
