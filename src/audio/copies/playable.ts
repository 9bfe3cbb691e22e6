import { decodeSlices } from '../decode.ts';
import { KEEP_FILE_CLOCK, mediaInput } from '../ffmpeg/input.ts';
import { FileBuilder, MP4, writeMedia } from '../ffmpeg/output.ts';
import { INPUT_FOLDER } from '../ffmpeg/runner.ts';
import { UNTIMED_FORMATS } from '../packets.ts';
import type { ProbedMedia } from '../probe.ts';
import { SAMPLE_RATE } from '../types.ts';
import { MAX_VIDEO_BYTES, type CopyTask } from './task.ts';
import { wavHeader, wavSamples } from './wav.ts';

const BROWSER_AUDIO = /^(aac|mp3|opus|vorbis|flac|pcm_.*)$/;
const BROWSER_VIDEO = /^(h264|vp9|av1) yuvj?420p$/;
/** Browsers seek in untimed formats by guessing from the bit rate. In a file this short, they miss by little. */
const ROUGH_SEEKING_SECONDS = 20;
const CLOCK_TOLERANCE_SECONDS = 0.15;

/** Whether a browser that opens the file might still play another track, no sound, or sound at other times. */
export function misleadsBrowsers({ info, audio, format, clockStartSeconds, outgrownHeader }: ProbedMedia): boolean {
  return (
    info.tracks.length > 1 ||
    outgrownHeader ||
    !BROWSER_AUDIO.test(audio.codec_name ?? '') ||
    Math.abs(clockStartSeconds) > CLOCK_TOLERANCE_SECONDS ||
    (UNTIMED_FORMATS.includes(format) && (info.durationSeconds ?? Infinity) > ROUGH_SEEKING_SECONDS)
  );
}

/** Gives bare MP3 or AAC frames an index. That closes up damage, so the copy is kept only if it lasts as it should. */
async function addIndex({ run, media, onSeconds }: CopyTask, durationSeconds: number): Promise<Blob | undefined> {
  const { args, inputs } = mediaInput(media.file);
  const copy = ['-map', `0:${media.audio.index}`, '-c', 'copy', '-strict', 'unofficial'];
  let copiedSeconds = 0;
  const blob = await writeMedia(run, { inputs, args: [...args, ...copy] }, MP4, (seconds) => {
    onSeconds((copiedSeconds = seconds));
  });
  return Math.abs(copiedSeconds - durationSeconds) < CLOCK_TOLERANCE_SECONDS ? blob : undefined;
}

async function decodeToWav({ run, media, onSeconds }: CopyTask): Promise<Blob> {
  const file = new FileBuilder();
  file.write(wavHeader(0));
  let sampleCount = 0;
  for await (const { samples } of decodeSlices(run, media)) {
    file.write(wavSamples(samples));
    sampleCount += samples.length;
    onSeconds(sampleCount / SAMPLE_RATE);
  }
  file.write(wavHeader(sampleCount), 0);
  return file.finish('audio/wav');
}

function addPicture({ run, media, onSeconds }: CopyTask, videoIndex: number, sound: Blob): Promise<Blob | undefined> {
  const input = mediaInput(media.file);
  const args = [
    ...[...KEEP_FILE_CLOCK, ...input.args, '-i', `${INPUT_FOLDER}/sound.wav`],
    ...['-map', `0:${videoIndex}`, '-map', '1', '-c:v', 'copy'],
    ...['-c:a', 'flac', '-compression_level', '0', '-strict', 'experimental'],
  ];
  return writeMedia(run, { args, inputs: { ...input.inputs, 'sound.wav': sound } }, MP4, onSeconds);
}

/**
 * A copy that browsers play on the transcript's clock: the sound that was transcribed, with the picture where that
 * needs no re-encoding. `durationSeconds` is the decoded length, if it is known.
 */
export async function makePlayableCopy(task: CopyTask, durationSeconds?: number): Promise<Blob> {
  const { file, format, video, info } = task.media;
  if (durationSeconds && (format === 'mp3' || format === 'aac')) {
    const indexed = await addIndex(task, durationSeconds);
    if (indexed) return indexed;
  }
  if (!video || !BROWSER_VIDEO.test(`${video.codec_name} ${video.pix_fmt}`) || file.size > MAX_VIDEO_BYTES) {
    return decodeToWav(task);
  }
  const half = (index: number): CopyTask => ({
    ...task,
    onSeconds: (seconds) => task.onSeconds((index * (info.durationSeconds ?? 0) + seconds) / 2),
  });
  const sound = await decodeToWav(half(0));
  return (await addPicture(half(1), video.index, sound)) ?? sound;
}
