import { cannotCutClip } from '../../problems/export.ts';
import { ProblemError } from '../../problems/problem.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { clipRanges, shiftRanges } from '../../transcript/ranges.ts';
import { KEEP_FILE_CLOCK, mediaInput } from '../ffmpeg/input.ts';
import { writeMedia } from '../ffmpeg/output.ts';
import type { Copy, CopyTask } from './task.ts';
import { SAMPLE_BYTES, wavHeader } from './wav.ts';

/** What broadcasters and video editors work in. */
const CLIP_SAMPLE_RATE = 48_000;
const RAW = { muxer: 's16le', extension: 'raw', mediaType: '' };

/** Fills holes in the sound, so that a sample's place in the clip tells its time. */
function soundOptions({ audio, joined }: CopyTask['media']): string[] {
  const onClock = `aresample=${CLIP_SAMPLE_RATE}:async=1:min_hard_comp=0.02:first_pts=0`;
  if (!joined) return ['-map', `0:${audio.index}`, '-af', onClock];
  const placed = joined.map(({ index }) => `[0:${index}]${onClock}[t${index}];`).join('');
  const inputs = joined.map(({ index }) => `[t${index}]`).join('');
  return ['-filter_complex', `${placed}${inputs}amix=inputs=${joined.length}:normalize=0`];
}

/** A stretch of the sound as a WAV file with none of the recording's tags. `silenced` are on the recording's clock. */
export async function cutClip(task: CopyTask, range: TimeRange, silenced: readonly TimeRange[]): Promise<Copy> {
  const { run, media, onSeconds } = task;
  const channels = Math.min(2, media.audio.channels ?? 1);
  const { args, inputs } = mediaInput(media.file);
  const seconds = range.endSeconds - range.startSeconds;
  const cutting = [
    ...(range.startSeconds > 0 ? ['-ss', range.startSeconds.toFixed(6)] : []),
    ...[...KEEP_FILE_CLOCK, ...args, ...soundOptions(media), '-t', seconds.toFixed(6), '-ac', String(channels)],
  ];
  const asShareOfRecording = (done: number): void => onSeconds((done / seconds) * (media.info.durationSeconds ?? 0));
  const sound = await writeMedia(run, { args: cutting, inputs }, RAW, asShareOfRecording);
  if (!sound?.size) throw new ProblemError(cannotCutClip);

  const frameBytes = channels * SAMPLE_BYTES;
  const byteAt = (time: number): number => Math.min(sound.size, Math.round(time * CLIP_SAMPLE_RATE) * frameBytes);
  const parts: BlobPart[] = [wavHeader(sound.size / frameBytes, CLIP_SAMPLE_RATE, channels)];
  const quiet = shiftRanges(clipRanges(silenced, range), -range.startSeconds);
  let done = 0;
  for (const { startSeconds, endSeconds } of quiet.sort((a, b) => a.startSeconds - b.startSeconds)) {
    const [from, to] = [startSeconds, endSeconds].map((time) => Math.max(done, byteAt(time)));
    parts.push(sound.slice(done, from), new Uint8Array(to - from));
    done = to;
  }
  return { blob: new Blob([...parts, sound.slice(done)], { type: 'audio/wav' }), extension: 'wav' };
}
