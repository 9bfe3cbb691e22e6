/** A sample of a track, short enough to judge before transcribing it. */
import { ProblemError } from '../../problems/problem.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { decodeChannels } from '../decode.ts';
import type { RunCommand } from '../ffmpeg/runner.ts';
import type { ProbedMedia } from '../probe.ts';
import { withoutRumble } from '../rumble.ts';
import { PEAK_SAMPLES, SAMPLE_RATE } from '../types.ts';

const EXCERPT_SAMPLES = 192 * PEAK_SAMPLES;
const EXCERPTS = 8;

/**
 * Up to eight excerpts of 12 s, each as its channels. They are spread over the range where the file states its length,
 * and are the same each time.
 */
export async function* excerptsOf(
  run: RunCommand,
  media: ProbedMedia,
  range?: TimeRange,
): AsyncGenerator<Float32Array[]> {
  const first = Math.round((range?.startSeconds ?? 0) * SAMPLE_RATE);
  const length = Math.min(range?.endSeconds ?? Infinity, media.info.durationSeconds ?? Infinity) * SAMPLE_RATE - first;
  const isSpread = Number.isFinite(length) && length > EXCERPTS * EXCERPT_SAMPLES;
  const starts = isSpread
    ? Array.from({ length: EXCERPTS }, (_, index) => first + ((index + 0.5) * length) / EXCERPTS - EXCERPT_SAMPLES / 2)
    : [first];
  for (const start of starts) {
    let left = isSpread ? 1 : Math.min(EXCERPTS, Math.ceil(length / EXCERPT_SAMPLES));
    try {
      for await (const { channels } of decodeChannels(run, media, Math.round(start), EXCERPT_SAMPLES)) {
        yield channels.map(withoutRumble);
        if (--left <= 0) break;
      }
    } catch (error) {
      // A track that cannot be decoded has no speech. Reading it in earnest reports why.
      if (!(error instanceof ProblemError) || error.problem.code !== 'media/undecodable') throw error;
    }
  }
}
