import { iso6392 } from 'iso-639-2';
import { ProblemError } from '../../problems/problem.ts';
import { cannotAddTrack, noPicture } from '../../problems/video.ts';
import { KEEP_FILE_CLOCK, mediaInput } from '../ffmpeg/input.ts';
import { MP4, writeMedia, type Container } from '../ffmpeg/output.ts';
import { INPUT_FOLDER } from '../ffmpeg/runner.ts';
import type { ProbedMedia } from '../probe.ts';
import { WITHOUT_TAGS, type Copy, type CopyTask, type Privacy } from './task.ts';

interface Target extends Container {
  subtitleCodec: string;
}

const TO_MP4: Target = { ...MP4, subtitleCodec: 'mov_text' };
const TO_MOV: Target = { muxer: 'mov', extension: 'mov', mediaType: 'video/quicktime', subtitleCodec: 'mov_text' };
const TO_WEBM: Target = { muxer: 'webm', extension: 'webm', mediaType: 'video/webm', subtitleCodec: 'webvtt' };
const TO_MKV: Target = { muxer: 'matroska', extension: 'mkv', mediaType: 'video/x-matroska', subtitleCodec: 'copy' };

/** The video's own kind of container where that holds subtitles, then those that hold the most kinds of stream. */
function targetsFor({ file, format }: ProbedMedia): Target[] {
  if (format === 'mov') return [...(/\.mov$/i.test(file.name) ? [] : [TO_MP4]), TO_MOV, TO_MKV];
  return /\.webm$/i.test(file.name) ? [TO_WEBM, TO_MKV] : [TO_MKV, TO_MP4];
}

/** The video with SubRip subtitles as its first subtitle track. Picture, sound and other subtitles are copied. */
export async function addSubtitleTrack(
  task: CopyTask,
  subtitles: Blob,
  language: string,
  { bare }: Privacy = {},
): Promise<Copy> {
  const { run, media, onSeconds } = task;
  if (!media.video) throw new ProblemError(noPicture);
  const input = mediaInput(media.file);
  const inputs = { ...input.inputs, 'subtitles.srt': subtitles };
  const code = iso6392.find((entry) => entry.iso6391 === language || entry.iso6392B === language);
  const args = [
    // AVI leaves out the times that other containers need.
    ...['-fflags', '+genpts', ...KEEP_FILE_CLOCK, ...input.args, '-f', 'srt', '-i', `${INPUT_FOLDER}/subtitles.srt`],
    ...['-map', '0:V', '-map', '0:a', '-map', '1', ...(bare ? WITHOUT_TAGS : ['-map', '0:s?'])],
    ...['-c', 'copy', '-strict', 'experimental'],
    ...['-disposition:s', '-default', '-disposition:s:0', 'default'],
  ];
  for (const target of targetsFor(media)) {
    // Some languages have two three-letter codes, and containers differ in which they use.
    const tag = (target === TO_MP4 ? code?.iso6392T : undefined) ?? code?.iso6392B ?? 'und';
    const track = ['-c:s:0', target.subtitleCodec, '-metadata:s:s:0', `language=${tag}`];
    const blob = await writeMedia(run, { inputs, args: [...args, ...track] }, target, onSeconds);
    if (blob) return { blob, extension: target.extension };
  }
  throw new ProblemError(cannotAddTrack);
}
