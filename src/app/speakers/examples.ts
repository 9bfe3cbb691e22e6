/** Offers to relabel the rest of a transcript once the user has corrected a few passages. */
import { wordsOf, type Transcript } from '../../transcript/model.ts';
import type { OpenRecording } from '../recording/open-recording.ts';
import { formatCount } from '../ui/quantities.ts';
import { currentToasts, dismissToast, showToast } from '../ui/toasts.svelte.ts';
import { relabelFromExamples } from './grouping-tasks.ts';

const OFFER = 'Relabel the rest from your examples?';
const PASSAGES_BEFORE_OFFER = 2;

const passagesGiven = new WeakMap<OpenRecording, number>();

/** There are words that the user gave to someone, and others that are still open. */
export function hasExamples({ segments }: Transcript): boolean {
  const hasWord = (pinned?: true): boolean =>
    segments.some(({ words }) => words.some((word) => word.speakerPinned === pinned));
  return hasWord(true) && hasWord(undefined);
}

export async function relabelAndReport(recording: OpenRecording): Promise<void> {
  const before = recording.transcript;
  passagesGiven.delete(recording);
  await relabelFromExamples(recording);
  if (recording.transcript === before) return;
  const speakersAt = new Map(wordsOf(before.segments).map(({ start, text, speaker }) => [start + text, speaker]));
  const moved = wordsOf(recording.transcript.segments).filter(
    ({ start, text, speaker }) => speakersAt.has(start + text) && speakersAt.get(start + text) !== speaker,
  ).length;
  showToast(moved > 0 ? `${formatCount(moved, 'word')} went to another speaker.` : 'No other word needed to change.');
}

export function notePassageGiven(recording: OpenRecording): void {
  const count = (passagesGiven.get(recording) ?? 0) + 1;
  passagesGiven.set(recording, count);
  const { transcript, transcribing } = recording;
  if (count < PASSAGES_BEFORE_OFFER || transcribing || !transcript.embedder || !hasExamples(transcript)) return;
  for (const toast of currentToasts()) if (toast.text === OFFER) dismissToast(toast);
  showToast(OFFER, { label: 'Relabel', run: () => void relabelAndReport(recording) });
}
