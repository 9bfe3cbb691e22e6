/** What Whisper makes of a window before any text, and the prompt that starts the text. */
import type { Task } from '../../transcript/model.ts';
import type { EncodedAudio } from '../network.ts';
import type { Vocabulary } from '../vocabulary.ts';
import { bestOf } from './choice.ts';

export interface Impression {
  language: string;
  languageProbability: number;
  noSpeechProbability: number;
}

export async function firstImpression(audio: EncodedAudio, vocabulary: Vocabulary): Promise<Impression> {
  const sequence = audio.startSequence();
  const logits = await sequence.feed([vocabulary.startOfTranscript]).finally(() => sequence.dispose());
  const noSpeechProbability = Math.exp(logits[vocabulary.noSpeech] - bestOf(logits).logSumExp);
  if (vocabulary.languages.size === 0) return { language: 'en', languageProbability: 1, noSpeechProbability };
  const best = bestOf(Float32Array.from(vocabulary.languages.values(), (token) => logits[token]));
  const language = [...vocabulary.languages.keys()][best.token];
  return { language, languageProbability: Math.exp(best.logit - best.logSumExp), noSpeechProbability };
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
