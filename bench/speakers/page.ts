/** The part of the speakers suite that runs in a page. It needs no Whisper: words are laid over known turns. */
import { seededDraws } from '../../scripts/speakers/augment.ts';
import { recognise, voiceToRemember, type RememberedVoice } from '../../src/speakers/remembered.ts';
import type { Turn } from '../../src/speakers/turns.ts';
import type { EmbedderName, SpeakerCount, Voiceprint } from '../../src/speakers/types.ts';
import { toBytes } from '../../src/speakers/vectors.ts';
import { emptyTranscript, type Transcript } from '../../src/transcript/model.ts';
import { shiftRanges } from '../../src/transcript/ranges.ts';
import { findSpeakers } from '../../src/workers/speakers/speakers.page.ts';
import { scanVoices } from '../../src/workers/speakers/speaker-scan.page.ts';

const WORD_SECONDS = 0.35;
/** Added to each byte of a repeated voiceprint, so that no two are the same. */
const JITTER = 20;

function transcriptOf(turns: readonly Turn[], embedder: EmbedderName): Transcript {
  const segments = turns.map(({ startSeconds, endSeconds, speaker }, index) => ({
    id: `${index}`,
    words: Array.from({ length: Math.max(1, (endSeconds - startSeconds) / WORD_SECONDS) }, (_, at) => {
      const start = startSeconds + at * WORD_SECONDS;
      return { text: ' word', start, end: start + WORD_SECONDS, probability: 1, speaker };
    }),
  }));
  return { ...emptyTranscript(), embedder, segments };
}

/** The voice of each of `names`, from their turns. Without turns, the whole recording is the one name's. */
export async function voicesIn(
  file: File,
  embedder: EmbedderName,
  names: string[],
  turns?: Turn[],
): Promise<RememberedVoice[]> {
  const { voiceprints } = await scanVoices(file, { device: 'wasm', embedder });
  const whole = { speaker: names[0], startSeconds: 0, endSeconds: voiceprints[voiceprints.length - 1].endSeconds };
  const transcript = transcriptOf(turns ?? [whole], embedder);
  return names.map((name) => voiceToRemember(transcript, { id: name, name, colourIndex: 0 }, voiceprints));
}

export function nameGiven(voice: RememberedVoice, remembered: RememberedVoice[]): string | undefined {
  return recognise(
    [{ sum: Float32Array.from(voice.embedding), seconds: voice.seconds }],
    remembered,
    voice.embedder,
  ).get(0);
}

interface LongRecording {
  transcript: Transcript;
  voiceprints: Voiceprint[];
}

let long: LongRecording;

/** Keeps one recording, over and over, for `timeGrouping`. */
export async function prepareLong(
  file: File,
  embedder: EmbedderName,
  turns: Turn[],
  hours: number,
): Promise<LongRecording> {
  const once = (await scanVoices(file, { device: 'wasm', embedder })).voiceprints;
  const seconds = turns[turns.length - 1].endSeconds + 1;
  const draw = seededDraws(1);
  const repeat = <Range extends Turn | Voiceprint>(ranges: Range[]): Range[] =>
    Array.from({ length: Math.ceil((hours * 3600) / seconds) }).flatMap((_, round) =>
      shiftRanges(ranges, round * seconds).map((range, at) => ({ ...ranges[at], ...range })),
    );
  long = {
    transcript: transcriptOf(repeat(turns), embedder),
    voiceprints: repeat(once).map((voiceprint) => ({
      ...voiceprint,
      embedding: toBytes(new Float32Array(voiceprint.embedding).map((value) => value + draw(-JITTER, JITTER))),
    })),
  };
  return long;
}

/** From the voiceprints to a transcript in which every word has its speaker. */
export async function timeGrouping(count: SpeakerCount): Promise<{ seconds: number; people: number }> {
  const { transcript, voiceprints } = long;
  const startMs = performance.now();
  const { speakers } = (await findSpeakers(voiceprints, count, transcript))(transcript);
  return { seconds: (performance.now() - startMs) / 1000, people: speakers.length };
}
