/** What Whisper makes of a window before any text, and the prompt that starts the text. */
import type { Task } from '../../transcript/model.ts';
import type { EncodedAudio } from '../network.ts';
import type { Vocabulary } from '../vocabulary.ts';
import { bestOf } from './choice.ts';

const NEGLIGIBLE_PROBABILITY = 1e-4;

export interface Impression {
  /** The probability of each language that is not negligible, likeliest first. */
  languages: Map<string, number>;
  noSpeechProbability: number;
}

async function logitsAfter(audio: EncodedAudio, tokens: readonly number[]): Promise<Float32Array> {
  const sequence = audio.startSequence();
  try {
    return (await sequence.feed(tokens)).slice();
  } finally {
    sequence.dispose();
  }
}

export async function firstImpression(audio: EncodedAudio, vocabulary: Vocabulary): Promise<Impression> {
  const logits = await logitsAfter(audio, [vocabulary.startOfTranscript]);
  const noSpeechProbability = Math.exp(logits[vocabulary.noSpeech] - bestOf(logits).logSumExp);
  if (vocabulary.languages.size === 0) return { languages: new Map([['en', 1]]), noSpeechProbability };
  const { logSumExp } = bestOf(Float32Array.from(vocabulary.languages.values(), (token) => logits[token]));
  const languages = [...vocabulary.languages]
    .map(([code, token]) => [code, Math.exp(logits[token] - logSumExp)] as const)
    .filter(([, probability]) => probability >= NEGLIGIBLE_PROBABILITY)
    .sort((a, b) => b[1] - a[1]);
  return { languages: new Map(languages), noSpeechProbability };
}

export function promptOf(
  vocabulary: Vocabulary,
  language: string,
  task: Task,
  context: readonly number[] = [],
): number[] {
  const settings = vocabulary.languages.size > 0 ? [vocabulary.languages.get(language), vocabulary.tasks[task]] : [];
  return [
    ...(context.length > 0 ? [vocabulary.startOfPrevious, ...context] : []),
    vocabulary.startOfTranscript,
    ...settings.filter((token) => token !== undefined),
  ];
}

/** How much Whisper wants to open with a sign such as "[" or "♪", as it does for sound that is not speech. */
export async function annotationProbability(
  audio: EncodedAudio,
  vocabulary: Vocabulary,
  language: string,
): Promise<number> {
  const prompt = [...promptOf(vocabulary, language, 'transcribe'), vocabulary.noTimestamps];
  const logits = await logitsAfter(audio, prompt);
  const { logSumExp } = bestOf(logits);
  const signs = vocabulary.suppressed.filter((token) => token < vocabulary.endOfText);
  return signs.reduce((sum, token) => sum + Math.exp(logits[token] - logSumExp), 0);
}
