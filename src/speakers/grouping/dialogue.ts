import { endsSentence, type Word } from '../../transcript/model.ts';
import { endsQuestion } from './change-cost.ts';

/** Words that answer or greet someone, in the languages that are transcribed most. */
const REPLIES = new Set(
  `yeah yes yep okay ok hi hello bye thanks thank sorry mm-hmm uh-huh ja nein nee genau danke hallo oui ouais merci
  bonjour d'accord sí vale gracias hola sì grazie ciao sim obrigado obrigada да ага спасибо はい ええ 对 嗯 네`.split(
    /\s+/,
  ),
);
/** These are replies only at the start of a sentence. */
const OPENERS = new Set(['right', 'no', 'well', 'oh', 'sure', 'non', 'нет']);
const SHORT_SENTENCE_WORDS = 3;
/** Readings have up to 0.04 signs a word, and calls and meetings mostly from 0.06 to 0.25. */
const [READING_RATE, DIALOGUE_RATE] = [0.03, 0.08];
/** Keeps one question in a few words from counting as a dialogue. */
const PRIOR_WORDS = 15;

/** How much the text reads like people talking to each other, from 0 to 1: by its questions, replies and short sentences. */
export function dialogueLikeness(words: readonly Word[]): number {
  let [signs, sentenceWords] = [0, 0];
  for (const { text } of words) {
    const bare = text.toLowerCase().replace(/^\P{L}+|\P{L}+$/gu, '');
    if (REPLIES.has(bare) || (sentenceWords === 0 && OPENERS.has(bare))) signs++;
    sentenceWords++;
    if (!endsSentence(text)) continue;
    signs += Number(endsQuestion(text)) + Number(sentenceWords <= SHORT_SENTENCE_WORDS);
    sentenceWords = 0;
  }
  const rate = signs / (words.length + PRIOR_WORDS);
  return Math.max(0, Math.min(1, (rate - READING_RATE) / (DIALOGUE_RATE - READING_RATE)));
}
