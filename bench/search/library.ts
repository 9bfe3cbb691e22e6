/** The texts that search is measured on. */
import { readFileSync } from 'node:fs';
import { emptyTranscript, endsSentence, newSegmentId, type Transcript } from '../../src/transcript/model.ts';
import { runsOf } from '../../src/transcript/runs.ts';
import { splitWords, spreadWords } from '../../src/transcript/writing.ts';

export const WORDS_PER_HOUR = 9000;

export interface Turn {
  speaker: string;
  text: string;
  /** Queries that should find this turn: its subject in a few words, and what it says in other words. */
  topic?: string;
  paraphrase?: string;
}

export interface Talk {
  title: string;
  turns: Turn[];
}

/** In interviews.txt, "#" begins a title, and "?" and "=" the topic and the paraphrase of the turn above. */
export function readInterviews(): Talk[] {
  const talks = readFileSync(new URL('interviews.txt', import.meta.url), 'utf8').split(/^# /m);
  return talks.slice(1).map((talk) => ({
    title: talk.split('\n')[0],
    turns: Array.from(
      talk.matchAll(/^(\w+): (.*)(?:\n\? (.*)\n= (.*))?/gm),
      ([, speaker, text, topic, paraphrase]) => ({
        speaker,
        text,
        topic,
        paraphrase,
      }),
    ),
  }));
}

/** Cuts lines of text into two-person talks of a given length, until there are enough or the lines run out. */
export function talksFrom(lines: readonly string[], count: number, hoursEach: number): Talk[] {
  const talks: Talk[] = [];
  let wordCount = Infinity;
  for (const [index, text] of lines.entries()) {
    if (wordCount >= hoursEach * WORDS_PER_HOUR) {
      if (talks.length === count) break;
      talks.push({ title: `Talk ${talks.length + 1}`, turns: [] });
      wordCount = 0;
    }
    talks[talks.length - 1].turns.push({ speaker: index % 2 ? 'Guest' : 'Host', text });
    wordCount += splitWords(text).length;
  }
  return talks;
}

/** With a segment for each sentence. */
export function transcriptOf({ turns }: Talk): Transcript {
  let duration = 0;
  const segments = turns.flatMap(({ speaker, text }) => {
    const texts = splitWords(` ${text}`);
    const range = { startSeconds: duration, endSeconds: (duration += (texts.length * 3600) / WORDS_PER_HOUR) };
    const words = spreadWords(texts, range).map((word) => ({ ...word, speaker }));
    return runsOf(words, (before) => endsSentence(before.text)).map((run) => ({ id: newSegmentId(), words: run }));
  });
  const names = [...new Set(turns.map(({ speaker }) => speaker))];
  const speakers = names.map((name, colourIndex) => ({ id: name, name, colourIndex }));
  return { ...emptyTranscript(), language: 'en', duration, speakers, segments };
}
