import { cuesOf, type Cue } from '../../transcript/cues/cues.ts';
import { endsSentence, textOf, type Transcript } from '../../transcript/model.ts';
import { singleLine, writtenLanguage } from '../../transcript/writing.ts';

export const MAX_CLIP_SECONDS = 30;
/** Word times are rough, so a clip takes a little of the pause on each side. */
const MARGIN_SECONDS = 0.2;
const TIMESTAMPS_PER_SECOND = 50;

export interface TrainingClip {
  start: number;
  end: number;
  text: string;
  /** With Whisper's timestamp tokens around each cue, counted from the clip's start. */
  timestampedText: string;
  /** The spoken language. */
  language: string;
}

interface Phrase {
  start: number;
  end: number;
  /** With a leading space where one precedes it. */
  text: string;
  language: string;
  overlaps?: boolean;
}

/** The cues as running text. Those of people who speak at once make one phrase, as a clip must hold all that it sounds. */
function phrasesOf(transcript: Transcript): Phrase[] {
  const spoken = (cue: Cue): string =>
    cue.language === writtenLanguage(transcript) ? transcript.language : cue.language;
  const phrases: Phrase[] = [];
  let last: Cue | undefined;
  for (const cue of cuesOf(transcript.segments, { language: writtenLanguage(transcript), translation: false })) {
    const words = cue.words.flat();
    const space = !last || last.channel !== cue.channel || /^\s/.test(words[0].text) ? ' ' : '';
    // Typed text must not pass for one of Whisper's special tokens.
    const text = space + singleLine(textOf(words)).replaceAll('<|', '< |');
    const open = phrases.at(-1);
    if (open && cue.start < open.end && (open.overlaps || last?.channel !== cue.channel)) {
      Object.assign(open, { end: Math.max(open.end, cue.end), text: open.text + text, overlaps: true });
    } else phrases.push({ start: cue.start, end: cue.end, language: spoken(cue), text });
    last = cue;
  }
  return phrases;
}

function toClip(phrases: Phrase[], start: number, end: number): TrainingClip {
  const token = (seconds: number): string => {
    const steps = Math.round((Math.max(start, Math.min(seconds, end)) - start) * TIMESTAMPS_PER_SECOND);
    return `<|${(steps / TIMESTAMPS_PER_SECOND).toFixed(2)}|>`;
  };
  const timed = phrases.map(({ start, end, text }, index) => {
    return token(start) + text + token(Math.min(end, phrases[index + 1]?.start ?? end));
  });
  const text = phrases.map((phrase) => phrase.text).join('');
  return { start, end, text: text.trim(), timestampedText: timed.join(''), language: phrases[0].language };
}

/**
 * Cuts a transcript into clips in one language each, between cues and at the end of a sentence where there is one.
 * A cue that is too long for a clip is left out.
 */
export function planTrainingClips(transcript: Transcript): TrainingClip[] {
  const phrases = phrasesOf(transcript);
  const clips: TrainingClip[] = [];
  for (let first = 0; first < phrases.length;) {
    const { start: spokenFrom, language } = phrases[first];
    const start = Math.max(spokenFrom - MARGIN_SECONDS, Math.min(spokenFrom, clips.at(-1)?.end ?? 0));
    let next = first;
    while (phrases[next]?.language === language && phrases[next].end <= start + MAX_CLIP_SECONDS) next++;
    const fitting = phrases.slice(first, next);
    const sentences = fitting.slice(0, fitting.findLastIndex(({ text }) => endsSentence(text)) + 1);
    const taken = sentences.length > 0 && phrases[next]?.language === language ? sentences : fitting;
    first += Math.max(1, taken.length);
    if (taken.length === 0) continue;
    const spokenTo = Math.max(...taken.map(({ end }) => end));
    const pauseTo = Math.min(spokenTo + MARGIN_SECONDS, phrases[first]?.start ?? Infinity, start + MAX_CLIP_SECONDS);
    clips.push(toClip(taken, start, Math.max(spokenTo, pauseTo)));
  }
  return clips;
}
