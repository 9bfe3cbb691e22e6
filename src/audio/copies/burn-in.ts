import { ProblemError } from '../../problems/problem.ts';
import { cannotBurnIn, noPicture, videoTooLarge } from '../../problems/video.ts';
import { KEEP_FILE_CLOCK, mediaInput } from '../ffmpeg/input.ts';
import { MP4, writeMedia } from '../ffmpeg/output.ts';
import { INPUT_FOLDER } from '../ffmpeg/runner.ts';
import type { Stream } from '../probe.ts';
import { captionBand, drawCaption, type Caption, type CaptionStyle, type Size } from './caption-picture.ts';
import { MAX_VIDEO_BYTES, WITHOUT_TAGS, type Copy, type CopyTask, type Privacy } from './task.ts';

const FULL_HD = { longSide: 1920, shortSide: 1080 };

/** The picture's size as it is shown: upright, in square pixels, even, and at most full HD. */
export function frameSize({ width = 0, height = 0, sample_aspect_ratio, side_data_list }: Stream): Size {
  const [across, down] = (sample_aspect_ratio ?? '').split(':').map(Number);
  const sides = [width * (across / down || 1), height];
  if (side_data_list?.some(({ rotation = 0 }) => Math.abs(rotation) % 180 === 90)) sides.reverse();
  const scale = Math.min(1, FULL_HD.longSide / Math.max(...sides), FULL_HD.shortSide / Math.min(...sides));
  const [shownWidth, shownHeight] = sides.map((side) => 2 * Math.round((side * scale) / 2));
  return { width: shownWidth, height: shownHeight };
}

/** What is on screen from each moment on, starting at 0. Captions that overlap in time are stacked. */
export function captionChanges(captions: readonly Caption[]): { milliseconds: number; lines: Caption['lines'] }[] {
  const timed = captions.map(({ start, end, lines }) => ({
    from: Math.round(start * 1e3),
    to: Math.round(end * 1e3),
    lines,
  }));
  const moments = [...new Set([0, ...timed.flatMap(({ from, to }) => [from, to])])].sort((a, b) => a - b);
  const waiting = timed.toSorted((a, b) => a.from - b.from).reverse();
  let shown: typeof timed = [];
  return moments.map((milliseconds) => {
    while (waiting.at(-1)?.from === milliseconds) shown.push(waiting.pop()!);
    shown = shown.filter(({ to }) => to > milliseconds);
    return { milliseconds, lines: shown.flatMap(({ lines }) => lines) };
  });
}

/** The captions as pictures of one strip, with a script that shows each for its time. */
async function drawSlides(
  captions: readonly Caption[],
  frame: Size,
  style: CaptionStyle,
): Promise<{ files: Record<string, Blob>; top: number }> {
  const changes = captionChanges(captions);
  const mostLines = changes.reduce((most, { lines }) => Math.max(most, lines.length), 1);
  const band = captionBand(frame, style, mostLines);
  const canvas = new OffscreenCanvas(frame.width, band.height);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.translate(0, -band.top);

  const files: Record<string, Blob> = { 'blank.png': await canvas.convertToBlob() };
  const script = ['ffconcat version 1.0'];
  for (const [index, { milliseconds, lines }] of changes.entries()) {
    const name = lines.length > 0 ? `${index}.png` : 'blank.png';
    if (lines.length > 0) {
      context.clearRect(0, 0, frame.width, frame.height);
      drawCaption(context, frame, style, lines);
      files[name] = await canvas.convertToBlob();
    }
    const next = changes[index + 1]?.milliseconds ?? milliseconds + 1;
    script.push(`file ${name}`, 'option framerate 1000', `duration ${next - milliseconds}ms`);
  }
  return { files: { ...files, 'slides.txt': new Blob([script.join('\n')]) }, top: band.top };
}

/** Tracks that were transcribed together are mixed, since each holds only some of the people. */
function soundOptions({ audio, joined }: CopyTask['media']): string[] {
  if (!joined) return ['-map', `0:${audio.index}`, '-c:a', audio.codec_name === 'aac' ? 'copy' : 'aac'];
  const inputs = joined.map(({ index }) => `[0:${index}]`).join('');
  return ['-filter_complex', `${inputs}amix=inputs=${joined.length}:normalize=0`, '-c:a', 'aac'];
}

/** The video as H.264 in MP4, with the captions in its picture and the chosen audio track. */
export async function burnCaptions(
  task: CopyTask,
  captions: readonly Caption[],
  style: CaptionStyle,
  { bare }: Privacy = {},
): Promise<Copy> {
  const { run, media, onSeconds } = task;
  if (!media.video) throw new ProblemError(noPicture);
  if (media.file.size > MAX_VIDEO_BYTES) throw new ProblemError(videoTooLarge(MAX_VIDEO_BYTES));
  const frame = frameSize(media.video);
  if (!frame.width || !frame.height) throw new ProblemError(cannotBurnIn);

  const slides = await drawSlides(captions, frame, style);
  const input = mediaInput(media.file);
  const picture = `[0:${media.video.index}]scale=${frame.width}:${frame.height},setsar=1,format=yuv420p[picture]`;
  const args = [
    ...[...KEEP_FILE_CLOCK, ...input.args, '-f', 'concat', '-safe', '0', '-i', `${INPUT_FOLDER}/slides.txt`],
    ...['-filter_complex', `${picture};[picture][1]overlay=y=${slides.top}:eof_action=pass`],
    ...['-fps_mode', 'vfr', '-enc_time_base:v', '1:90000', '-c:v', 'libx264', '-preset', 'superfast'],
    ...soundOptions(media),
    ...(bare ? WITHOUT_TAGS : []),
  ];
  const blob = await writeMedia(run, { args, inputs: { ...input.inputs, ...slides.files } }, MP4, onSeconds);
  if (!blob) throw new ProblemError(cannotBurnIn);
  return { blob, extension: MP4.extension };
}
